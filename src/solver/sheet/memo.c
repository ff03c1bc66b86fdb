#include "solver/sheet/memo.h"

#include <math.h>
#include <string.h>

#include "solver/core/random.h"

void oc_memo_clear(OcMemo *memo)
{
    g_free(memo->buckets);
    oc_arena_clear(&memo->arena);
    *memo = (OcMemo){0};
}

static OcFinding **bucket_of(const OcMemo *memo, const OcPart *part)
{
    guint64 words[2];
    G_STATIC_ASSERT(sizeof words == sizeof *part);
    memcpy(words, part, sizeof words);
    return &memo->buckets[oc_hash_mix(words[0] + words[1] * 0x9e3779b97f4a7c15u) &
                          (memo->n_buckets - 1)];
}

OcFinding *oc_memo_find(const OcMemo *memo, const OcPart *part)
{
    OcFinding *finding = memo->count ? *bucket_of(memo, part) : NULL;
    while (finding && memcmp(&finding->part, part, sizeof *part) != 0)
        finding = finding->next;
    return finding;
}

static void link_finding(OcMemo *memo, OcFinding *finding)
{
    OcFinding **bucket = bucket_of(memo, &finding->part);
    finding->next = *bucket;
    *bucket = finding;
}

OcFinding *oc_memo_add(OcMemo *memo, const OcPart *part, double upper)
{
    if (2 * memo->count >= memo->n_buckets) {
        g_autofree OcFinding **old = memo->buckets;
        gsize n_old = memo->n_buckets;
        memo->n_buckets = MAX(2 * n_old, 256);
        memo->buckets = g_new0(OcFinding *, memo->n_buckets);
        for (gsize i = 0; i < n_old; i++) {
            for (OcFinding *finding = old[i], *next; finding; finding = next) {
                next = finding->next;
                link_finding(memo, finding);
            }
        }
    }
    OcFinding *finding = oc_arena_alloc(&memo->arena, sizeof *finding);
    *finding = (OcFinding){.part = *part, .upper = upper, .complete_at = INFINITY};
    link_finding(memo, finding);
    memo->count++;
    return finding;
}

gsize oc_memo_bytes(const OcMemo *memo)
{
    return memo->arena.bytes + memo->n_buckets * sizeof(OcFinding *);
}
