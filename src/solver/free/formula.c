/* The order encoding (Tamura, Taga, Kitagawa and Banbara 2009): a number has one literal for each
 * "at least", and a difference constraint one clause for each value. Constraints wait in their
 * short form until they are solved, so the size is known in advance and the loading can be
 * interrupted. */
#include "solver/free/formula.h"

#include <ccadical.h>
#include <math.h>

/* With more, the solver's garbage collection holds up a cancel for too long. */
#define MOST_CLAUSES 2500000
#define BYTES_FOR_A_CLAUSE 250

#define TICKS_TO_LOAD_A_CLAUSE 200
#define TICKS_TO_START 100000
#define PLAIN_LITERALS_BETWEEN_POLLS 20000

#define SATISFIABLE 10
#define UNSATISFIABLE 20

typedef struct {
    int conditions[2];
    OcNumber low, high;
    gint64 gap;
} Order;

struct OcFormula {
    CCaDiCaL *solver;
    int n_literals;
    guint64 n_clauses, most_clauses;
    GPtrArray *domains;
    GArray *plain;  /* Literals of waiting clauses, each clause ended by 0. */
    GArray *orders; /* Waiting too. */
    guint plain_loaded, orders_loaded;

    OcMeter *meter;
    guint64 ticks_for_a_poll;
};

static int should_stop(void *data)
{
    OcFormula *formula = data;
    return !oc_meter_spend(formula->meter, formula->ticks_for_a_poll);
}

OcFormula *oc_formula_new(gsize memory_budget)
{
    OcFormula *formula = g_new(OcFormula, 1);
    *formula = (OcFormula){
        .n_literals = OC_LITERAL_TRUE,
        .most_clauses = MIN((guint64)MOST_CLAUSES, memory_budget / BYTES_FOR_A_CLAUSE),
        .domains = g_ptr_array_new_with_free_func((GDestroyNotify)g_array_unref),
        .plain = g_array_new(FALSE, FALSE, sizeof(int)),
        .orders = g_array_new(FALSE, FALSE, sizeof(Order)),
    };
    g_array_append_vals(formula->plain, (int[]){OC_LITERAL_TRUE, 0}, 2);
    return formula;
}

void oc_formula_free(OcFormula *formula)
{
    g_clear_pointer(&formula->solver, ccadical_release);
    g_ptr_array_unref(formula->domains);
    g_array_unref(formula->plain);
    g_array_unref(formula->orders);
    g_free(formula);
}

int oc_formula_new_literal(OcFormula *formula)
{
    return ++formula->n_literals;
}

OcNumber oc_formula_new_number(OcFormula *formula, GArray *values)
{
    g_ptr_array_add(formula->domains, values);
    if (values->len == 0 || oc_formula_is_too_big(formula)) {
        oc_formula_add_clause(formula, NULL, 0);
        return oc_number_constant(0);
    }
    OcNumber number = {&g_array_index(values, gint64, 0), (int)values->len, formula->n_literals, 0};
    formula->n_literals += number.n_values - 1;
    for (int i = 2; i < number.n_values; i++)
        oc_formula_imply(formula, OC_LITERAL_TRUE, number.literal + i, number.literal + i - 1);
    return number;
}

OcNumber oc_number_constant(gint64 value)
{
    static const gint64 zero = 0;
    return (OcNumber){&zero, 1, 0, value};
}

static int literal_at(const OcNumber *number, int index)
{
    if (index == 0)
        return OC_LITERAL_TRUE;
    return index < number->n_values ? number->literal + index : -OC_LITERAL_TRUE;
}

static int first_index_from(const OcNumber *number, gint64 value)
{
    int low = 0, high = number->n_values;
    while (low < high) {
        int middle = (low + high) / 2;
        if (oc_number_value(number, middle) < value)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int oc_number_at_least(const OcNumber *number, gint64 value)
{
    return literal_at(number, first_index_from(number, value));
}

void oc_formula_add_clause(OcFormula *formula, const int *literals, guint count)
{
    g_array_append_vals(formula->plain, literals, count);
    g_array_append_vals(formula->plain, &(int){0}, 1);
    formula->n_clauses++;
}

void oc_formula_imply(OcFormula *formula, int first, int second, int consequence)
{
    oc_formula_add_clause(formula, (int[]){-first, -second, consequence}, 3);
}

void oc_formula_order(OcFormula *formula, int first, int second, const OcNumber *low, gint64 gap,
                      const OcNumber *high)
{
    if (first == -OC_LITERAL_TRUE || second == -OC_LITERAL_TRUE)
        return;
    Order order = {{first, second}, *low, *high, gap};
    g_array_append_val(formula->orders, order);
    int lows = first_index_from(low, oc_number_most(high) - gap + 1);
    int highs = high->n_values - first_index_from(high, oc_number_value(low, 0) + gap);
    formula->n_clauses += MIN(lows, highs) + 1;
}

gboolean oc_formula_is_too_big(const OcFormula *formula)
{
    return formula->n_clauses > formula->most_clauses;
}

/* Returns the number of clauses. */
static int load_order(CCaDiCaL *solver, const Order *order)
{
    const OcNumber *low = &order->low, *high = &order->high;
    int count = 0;
    for (int i = 0, reached = 0; i < low->n_values && reached < high->n_values; i++) {
        int before = reached;
        while (reached < high->n_values &&
               oc_number_value(high, reached) < oc_number_value(low, i) + order->gap)
            reached++;
        if (reached == before)
            continue;
        int literals[] = {-order->conditions[0], -order->conditions[1], -literal_at(low, i),
                          literal_at(high, reached), 0};
        for (gsize l = 0; l < G_N_ELEMENTS(literals); l++) {
            if (literals[l] != -OC_LITERAL_TRUE)
                ccadical_add(solver, literals[l]);
        }
        count++;
    }
    return count;
}

static gboolean load(OcFormula *formula, OcMeter *meter)
{
    while (formula->plain_loaded < formula->plain->len) {
        ccadical_add(formula->solver, g_array_index(formula->plain, int, formula->plain_loaded++));
        if (formula->plain_loaded % PLAIN_LITERALS_BETWEEN_POLLS == 0 &&
            !oc_meter_spend(meter, PLAIN_LITERALS_BETWEEN_POLLS * TICKS_TO_LOAD_A_CLAUSE / 4))
            return FALSE;
    }
    while (formula->orders_loaded < formula->orders->len) {
        const Order *order = &g_array_index(formula->orders, Order, formula->orders_loaded++);
        if (!oc_meter_spend(meter, load_order(formula->solver, order) * TICKS_TO_LOAD_A_CLAUSE))
            return FALSE;
    }
    return TRUE;
}

static void start_solver(OcFormula *formula)
{
    formula->solver = ccadical_init();
    ccadical_set_option(formula->solver, "quiet", 1);
    ccadical_set_option(formula->solver, "inprocessing", 0);
    ccadical_set_option(formula->solver, "walk", 0);
    ccadical_set_option(formula->solver, "lucky", 0);
    ccadical_set_terminate(formula->solver, formula, should_stop);
}

OcAnswer oc_formula_solve(OcFormula *formula, OcMeter *meter)
{
    if (oc_formula_is_too_big(formula))
        return OC_ANSWER_TOO_BIG;
    if (!oc_meter_spend(meter, TICKS_TO_START))
        return OC_ANSWER_OPEN;
    if (!formula->solver)
        start_solver(formula);
    if (!load(formula, meter))
        return OC_ANSWER_OPEN;
    formula->meter = meter;
    formula->ticks_for_a_poll = (guint64)(3000 * sqrt((double)formula->n_clauses));
    int result = ccadical_solve(formula->solver);
    return result == SATISFIABLE     ? OC_ANSWER_YES
           : result == UNSATISFIABLE ? OC_ANSWER_NO
                                     : OC_ANSWER_OPEN;
}

gboolean oc_formula_holds(const OcFormula *formula, int literal)
{
    return (ccadical_val(formula->solver, ABS(literal)) > 0) == (literal > 0);
}

gint64 oc_formula_value(const OcFormula *formula, const OcNumber *number)
{
    int index = 0;
    while (oc_formula_holds(formula, literal_at(number, index + 1)))
        index++;
    return oc_number_value(number, index);
}
