/* Orders at scale. A hundred times the quantities must take at most twice the time and memory to
 * come as close to the bound, and ten times the sizes must still give a plan within the limit. Each
 * measurement runs in a process of its own, whose peak memory the kernel reports. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "solver/order/order-jobs.h"

#define ORDERS 8
#define SIZES 20
#define QUANTITY 20000
#define CLOSE_ENOUGH 1.005
#define PATIENCE_SECONDS 10
#define LIMIT_SECONDS 2
#define OVERRUN_SECONDS 0.1

typedef struct {
    double first_plan, seconds; /* Since the start. */
    double above_bound;         /* In per cent. */
    double megabytes;
} Outcome;

typedef struct {
    gint64 start;
    atomic_bool close_enough;
    Outcome outcome;
} Watch;

static double seconds_since(gint64 start)
{
    return (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
}

static void hear(const OcPlan *plan, gpointer data)
{
    Watch *watch = data;
    if (plan->layouts->len == 0)
        return;
    if (watch->outcome.first_plan == 0)
        watch->outcome.first_plan = seconds_since(watch->start);
    watch->close_enough = plan->objective <= CLOSE_ENOUGH * plan->bound;
}

static OcJob *make_order(guint seed, int sizes, int factor)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    OcJob *job = random_shop_job(rand, OC_GOAL_ORDER, sizes, QUANTITY);
    for (guint i = 0; i < job->pieces->len; i++) {
        OcPiece *piece = oc_job_piece(job, i);
        piece->min *= factor;
        piece->max *= piece->max == OC_UNLIMITED ? 1 : factor;
    }
    for (guint i = 0; i < job->stock->len; i++)
        oc_job_stock(job, i)->count *= oc_job_stock(job, i)->count == OC_UNLIMITED ? 1 : factor;
    return job;
}

static Outcome solve_here(const OcJob *job, double seconds)
{
    Watch watch = {.start = g_get_monotonic_time()};
    g_autoptr(OcSolver) solver = oc_solver_new(job, &(OcSolverOptions){0});
    OcBudget budget = {.seconds = seconds, .cancel = &watch.close_enough};
    g_autoptr(OcPlan) plan = oc_solver_run(solver, &budget, hear, &watch);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    watch.outcome.seconds = seconds_since(watch.start);
    watch.outcome.above_bound = 100 * (plan->objective / plan->bound - 1);
    watch.outcome.megabytes = (double)usage.ru_maxrss / 1024;
    return watch.outcome;
}

static Outcome measure(guint seed, int sizes, int factor, double seconds)
{
    int channel[2];
    Outcome outcome;
    pid_t child = pipe(channel) == 0 ? fork() : -1;
    if (child == 0) {
        outcome = solve_here(make_order(seed, sizes, factor), seconds);
        _exit(write(channel[1], &outcome, sizeof outcome) != sizeof outcome);
    }
    if (child < 0 || close(channel[1]) != 0 ||
        read(channel[0], &outcome, sizeof outcome) != sizeof outcome)
        g_error("The measurement failed.");
    close(channel[0]);
    waitpid(child, NULL, 0);
    return outcome;
}

static Outcome measure_all(int factor)
{
    Outcome total = {0};
    for (guint seed = 1; seed <= ORDERS; seed++) {
        Outcome outcome = measure(seed, SIZES, factor, PATIENCE_SECONDS);
        total.seconds += outcome.seconds;
        total.above_bound = MAX(total.above_bound, outcome.above_bound);
        total.megabytes = MAX(total.megabytes, outcome.megabytes);
    }
    printf("%d orders of %d sizes, up to %7d of each: %.2f s to come within %.2f %% of the bound, "
           "peak %.0f MB\n",
           ORDERS, SIZES, QUANTITY * factor, total.seconds, total.above_bound, total.megabytes);
    return total;
}

int main(void)
{
    Outcome usual = measure_all(1), large = measure_all(100);
    printf("100 times the quantities: %.2f times the time, %.2f times the memory (at most 2)\n",
           large.seconds / usual.seconds, large.megabytes / usual.megabytes);
    Outcome many = measure(1, 10 * SIZES, 1, LIMIT_SECONDS);
    printf("%d sizes: first plan after %.3f s, %.2f %% above the bound after %.2f s of %d s, "
           "peak %.0f MB\n",
           10 * SIZES, many.first_plan, many.above_bound, many.seconds, LIMIT_SECONDS,
           many.megabytes);
    gboolean scales = large.seconds <= 2 * usual.seconds && large.megabytes <= 2 * usual.megabytes;
    gboolean in_time = many.first_plan > 0 && many.seconds <= LIMIT_SECONDS + OVERRUN_SECONDS;
    return scales && in_time ? EXIT_SUCCESS : EXIT_FAILURE;
}
