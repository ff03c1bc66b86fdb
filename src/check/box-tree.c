/* Built by halving the longer side of the box around the items' centres, so the depth is bounded
 * by the bits of a coordinate. Dividing works as in a treap: only the nodes that the line meets are
 * taken apart, and what falls to each side is joined again on the way up. */
#include "check/box-tree.h"

#include <math.h>

typedef struct {
    double centre[2];
    int item;
} Entry;

OcBoxTree *oc_box_tree_new(guint n_items)
{
    OcBoxTree *tree = g_new(OcBoxTree, 1);
    *tree = (OcBoxTree){g_new(OcBoxNode, 2 * (gsize)n_items), n_items, (int)n_items, OC_NO_BOX};
    return tree;
}

void oc_box_tree_free(OcBoxTree *tree)
{
    g_free(tree->nodes);
    g_free(tree);
}

static int join(OcBoxTree *tree, int left, int right)
{
    if (left == OC_NO_BOX || right == OC_NO_BOX)
        return MAX(left, right);
    int index = tree->spare;
    if (index == OC_NO_BOX)
        index = tree->n_nodes++;
    else
        tree->spare = tree->nodes[index].children[0];
    const OcBoxNode *a = &tree->nodes[left], *b = &tree->nodes[right];
    tree->nodes[index] =
        (OcBoxNode){{MIN(a->extent.x0, b->extent.x0), MIN(a->extent.y0, b->extent.y0),
                     MAX(a->extent.x1, b->extent.x1), MAX(a->extent.y1, b->extent.y1)},
                    {left, right},
                    MIN(a->first, b->first)};
    return index;
}

/* Returns how many entries go to the first half; never none or all. */
static guint halve(Entry *entries, guint count)
{
    double low[2] = {INFINITY, INFINITY}, high[2] = {-INFINITY, -INFINITY};
    for (guint i = 0; i < count; i++) {
        for (int axis = 0; axis < 2; axis++) {
            low[axis] = MIN(low[axis], entries[i].centre[axis]);
            high[axis] = MAX(high[axis], entries[i].centre[axis]);
        }
    }
    int axis = high[1] - low[1] > high[0] - low[0];
    double middle = (low[axis] + high[axis]) / 2;
    guint before = 0;
    for (guint i = 0; i < count; i++) {
        Entry entry = entries[i];
        entries[i] = entries[before];
        entries[before] = entry;
        before += entry.centre[axis] < middle;
    }
    return before ? before : count / 2;
}

static int build(OcBoxTree *tree, Entry *entries, guint count)
{
    if (count == 1)
        return entries->item;
    guint half = count == 2 ? 1 : halve(entries, count);
    int left = build(tree, entries, half);
    return join(tree, left, build(tree, entries + half, count - half));
}

int oc_box_tree_build(OcBoxTree *tree)
{
    if (tree->n_items == 0)
        return OC_NO_BOX;
    g_autofree Entry *entries = g_new(Entry, tree->n_items);
    for (guint i = 0; i < tree->n_items; i++) {
        OcBoxNode *leaf = &tree->nodes[i];
        leaf->children[0] = leaf->children[1] = OC_NO_BOX;
        leaf->first = i;
        entries[i] =
            (Entry){{leaf->extent.x0 + leaf->extent.x1, leaf->extent.y0 + leaf->extent.y1}, (int)i};
    }
    return build(tree, entries, tree->n_items);
}

static gboolean is_leaf(const OcBoxNode *node)
{
    return node->children[0] == OC_NO_BOX;
}

static gboolean are_near(const OcExtent *a, const OcExtent *b, double reach)
{
    return a->x0 < b->x1 + reach && b->x0 < a->x1 + reach && a->y0 < b->y1 + reach &&
           b->y0 < a->y1 + reach;
}

static double girth(const OcBoxNode *node)
{
    return node->extent.x1 - node->extent.x0 + node->extent.y1 - node->extent.y0;
}

static gboolean visit_between(const OcBoxNode *nodes, const OcBoxNode *a, const OcBoxNode *b,
                              double reach, OcBoxPairFunc visit, gpointer data)
{
    if (!are_near(&a->extent, &b->extent, reach))
        return TRUE;
    if (is_leaf(a) && is_leaf(b))
        return visit(a->first, b->first, data);
    if (is_leaf(b) || (!is_leaf(a) && girth(a) > girth(b)))
        return visit_between(nodes, &nodes[a->children[0]], b, reach, visit, data) &&
               visit_between(nodes, &nodes[a->children[1]], b, reach, visit, data);
    return visit_between(nodes, a, &nodes[b->children[0]], reach, visit, data) &&
           visit_between(nodes, a, &nodes[b->children[1]], reach, visit, data);
}

gboolean oc_box_tree_visit_pairs(const OcBoxTree *tree, int root, double reach, OcBoxPairFunc visit,
                                 gpointer data)
{
    if (root == OC_NO_BOX || is_leaf(&tree->nodes[root]))
        return TRUE;
    const int *children = tree->nodes[root].children;
    return oc_box_tree_visit_pairs(tree, children[0], reach, visit, data) &&
           oc_box_tree_visit_pairs(tree, children[1], reach, visit, data) &&
           visit_between(tree->nodes, &tree->nodes[children[0]], &tree->nodes[children[1]], reach,
                         visit, data);
}

gboolean oc_box_tree_visit_under(const OcBoxTree *tree, int root, const OcExtent *extent, guint tag,
                                 OcBoxPairFunc visit, gpointer data)
{
    OcBoxNode probe = {*extent, {OC_NO_BOX, OC_NO_BOX}, tag};
    return root == OC_NO_BOX ||
           visit_between(tree->nodes, &tree->nodes[root], &probe, 0, visit, data);
}

static OcSpan span_of(const OcExtent *extent, const OcLine *line)
{
    gboolean rightwards = line->normal.x > 0, downwards = line->normal.y > 0;
    OcVertex back = {rightwards ? extent->x0 : extent->x1, downwards ? extent->y0 : extent->y1};
    OcVertex front = {rightwards ? extent->x1 : extent->x0, downwards ? extent->y1 : extent->y0};
    return (OcSpan){oc_line_distance(line, back), oc_line_distance(line, front)};
}

void oc_box_tree_divide(OcBoxTree *tree, int root, const OcBoxDivider *divider, int halves[2])
{
    halves[0] = halves[1] = OC_NO_BOX;
    if (root == OC_NO_BOX)
        return;
    OcBoxNode *node = &tree->nodes[root];
    OcSpan span = span_of(&node->extent, &divider->line);
    if (span.low >= divider->reach || span.high <= -divider->reach) {
        halves[span.low >= divider->reach] = root;
    } else if (is_leaf(node)) {
        int side = divider->side_of(node->first, divider->data);
        if (side != OC_NO_BOX)
            halves[side] = root;
    } else {
        int left[2], right[2];
        oc_box_tree_divide(tree, node->children[0], divider, left);
        oc_box_tree_divide(tree, node->children[1], divider, right);
        node->children[0] = tree->spare;
        tree->spare = root;
        for (int side = 0; side < 2; side++)
            halves[side] = join(tree, left[side], right[side]);
    }
}
