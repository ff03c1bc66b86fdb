/* Placement rules: small programs that lay out a sheet in one constructive pass. The language is
 * described in docs/engines-rules.md. */
#pragma once

#include "solver/solver.h"

#define OC_RULE_MAX_WORDS 255

typedef enum {
    OC_RULE_FAULT_UNKNOWN_WORD,
    OC_RULE_FAULT_UNEXPECTED, /* A bracket or a word where none can stand. */
    OC_RULE_FAULT_UNFINISHED, /* The text ends too soon, or holds no rule. */
    OC_RULE_FAULT_PART_COUNT, /* The word is given too few or too many parts. */
    OC_RULE_FAULT_TOO_LONG,   /* More than OC_RULE_MAX_WORDS. */
} OcRuleFaultKind;

/* Why a text is no rule, for the caller to put into words. */
typedef struct {
    OcRuleFaultKind kind;
    int line;      /* From 1. */
    char word[48]; /* Valid UTF-8; may be empty. */
    int parts;     /* How many the word takes. */
} OcRuleFault;

/* NULL when the text is no rule. The fault may be NULL. */
OcRule *oc_rule_parse(const char *text, OcRuleFault *fault);
char *oc_rule_to_text(const OcRule *rule);

/* The two rules of data/rules: the bred one, which is the default, and the hand-written CONS. */
OcRule *oc_rule_new_shipped(void);
OcRule *oc_rule_new_cons(void);

OcRule *oc_rule_copy(const OcRule *rule);
void oc_rule_free(OcRule *rule);

/* Rules lay out one sheet on a guillotine, with no flaws and no limit on stages. */
gboolean oc_rule_suits(const OcJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(OcRule, oc_rule_free)
