/* The clocks of the window's benchmarks, in seconds. */
#pragma once

#include <stdio.h>
#include <time.h>
#include <unistd.h>

static inline double oc_read_clock(clockid_t clock)
{
    struct timespec time;
    clock_gettime(clock, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Prints the monotonic clock, and the processor time that all threads have had. */
static inline void oc_report_start_and_exit(void)
{
    printf("%ld %ld\n", (long)(1e6 * oc_read_clock(CLOCK_MONOTONIC)),
           (long)(1e6 * oc_read_clock(CLOCK_PROCESS_CPUTIME_ID)));
    fflush(stdout);
    _exit(0);
}
