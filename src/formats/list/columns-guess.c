/* Headings decide where there are any, and the look of the cells and their order where there are
 * none. What neither can tell is a doubt, never a silent choice. */
#include "formats/list/columns.h"

#include "formats/list/column-survey.h"

#define MAX_TITLE_ROWS 50
/* Outweighs any number of other headings. */
#define NAMES_THE_SIZE (OC_MAX_COLUMNS * OC_RANK_PLAIN)

typedef struct {
    const OcGrid *grid;
    OcColumns columns;
    int n_columns;
    OcSurvey surveys[OC_MAX_COLUMNS];
    OcHeading headings[OC_MAX_COLUMNS];
} Guess;

static gboolean is_side(OcRole role)
{
    return role == OC_ROLE_WIDTH || role == OC_ROLE_HEIGHT || role == OC_ROLE_LENGTH;
}

/* How much a row looks like a header; 0 for not at all. One weak word is not enough. */
static guint weigh_headings(const OcGrid *grid, guint row)
{
    guint weight = 0, headings = 0, figures = 0, sides = 0;
    for (int column = 0; column < (int)oc_grid_row(grid, row)->count; column++) {
        const char *text = oc_grid_cell(grid, row, column).text;
        OcHeading heading = oc_heading_read(text);
        figures += oc_cell_count_sides(text) > 0;
        headings += heading.role != OC_ROLE_NONE;
        sides += heading.role == OC_ROLE_SIZE ? 2 : is_side(heading.role);
        weight += heading.rank;
    }
    if (headings <= figures || (headings == 1 && weight < OC_RANK_PLAIN))
        return 0;
    return weight + (sides >= 2 ? NAMES_THE_SIZE : 0);
}

/* "Sheet: 23 x 35" may stand above the header. Below such figures it takes a row that names the
 * size, and the first of those stays. */
static int find_header(const OcGrid *grid)
{
    int header = -1;
    guint most = 0;
    gboolean past_figures = FALSE;
    for (guint row = 0; row < MIN(grid->rows->len, MAX_TITLE_ROWS); row++) {
        guint weight = weigh_headings(grid, row);
        gboolean first_full =
            weight > NAMES_THE_SIZE + OC_RANK_PLAIN && most <= NAMES_THE_SIZE + OC_RANK_PLAIN;
        if (weight > most && (!past_figures || first_full)) {
            header = (int)row;
            most = weight;
        } else if (oc_row_count_sides(grid, row) >= 2) {
            past_figures = TRUE;
        }
    }
    return header;
}

/* "Size" may stand over "W" and "H", with the other headings in the upper row alone. */
static void find_tiers(const OcGrid *grid, OcColumns *columns)
{
    guint row = (guint)columns->header;
    if (row + 1 < grid->rows->len && weigh_headings(grid, row + 1) > NAMES_THE_SIZE) {
        columns->header++;
        columns->two_tiers = TRUE;
    } else {
        columns->two_tiers = row > 0 && weigh_headings(grid, row - 1) > NAMES_THE_SIZE;
    }
}

static void raise_doubt(Guess *guess, OcDoubtKind kind, int column, int rival)
{
    if (guess->columns.doubt.kind != OC_DOUBT_NONE)
        return;
    guess->columns.doubt.kind = kind;
    guess->columns.doubt.column = column;
    guess->columns.doubt.rival = rival;
}

static gboolean columns_differ(const Guess *guess, int first, int second)
{
    for (guint row = (guint)guess->columns.header + 1; row < guess->grid->rows->len; row++)
        if (!g_str_equal(oc_grid_cell(guess->grid, row, first).text,
                         oc_grid_cell(guess->grid, row, second).text))
            return TRUE;
    return FALSE;
}

/* A plain heading for a figure that matters holds even over bad cells, which are then faults. */
static OcHeading read_heading(const Guess *guess, int column)
{
    const OcSurvey *survey = &guess->surveys[column];
    OcHeading heading = oc_heading_read(oc_columns_heading(&guess->columns, guess->grid, column));
    gboolean weak = heading.rank < OC_RANK_PLAIN;
    gboolean matters = heading.role == OC_ROLE_LENGTH ||
                       (heading.role >= OC_ROLE_SIZE && heading.role <= OC_ROLE_MIN);
    if (heading.role == OC_ROLE_MIN && weak && oc_survey_fits(survey, OC_ROLE_UNIT))
        heading.role = OC_ROLE_UNIT;
    else if (heading.role == OC_ROLE_MIN && weak && survey->quantities == 0)
        heading.role = OC_ROLE_NAME; /* "Nombre" is a number in French and a name in Spanish. */
    else if (heading.role == OC_ROLE_MIN && weak && survey->counts_rows && column == 0)
        heading.role = OC_ROLE_NONE;
    else if (heading.role == OC_ROLE_NAME && weak && survey->quantities == survey->filled)
        heading.rank = OC_RANK_QUALIFIED;
    gboolean fits = oc_survey_fits(survey, heading.role);
    if (!fits && (weak || !matters))
        heading.role = OC_ROLE_NONE;
    if (!fits)
        heading.rank = OC_RANK_NONE;
    return heading;
}

static void settle_length(Guess *guess)
{
    int *of = guess->columns.of, length = of[OC_ROLE_LENGTH];
    of[OC_ROLE_LENGTH] = -1;
    if (length < 0)
        return;
    int height = of[OC_ROLE_HEIGHT];
    OcRank rank = guess->headings[length].rank;
    if (height >= 0 && of[OC_ROLE_WIDTH] < 0)
        of[OC_ROLE_WIDTH] = length;
    else if (height < 0 || rank > guess->headings[height].rank)
        of[OC_ROLE_HEIGHT] = length;
    else if (rank == guess->headings[height].rank && columns_differ(guess, length, height))
        raise_doubt(guess, OC_DOUBT_RIVALS, height, length);
}

static void assign_by_headings(Guess *guess)
{
    int *of = guess->columns.of, rivals[OC_N_ROLES] = {0};
    for (int column = 0; column < guess->n_columns; column++) {
        OcHeading heading = guess->headings[column] = read_heading(guess, column);
        int holder = of[heading.role];
        guess->columns.units[column] = heading.unit;
        if (!heading.role)
            continue;
        if (holder < 0 || heading.rank > guess->headings[holder].rank) {
            of[heading.role] = column;
            rivals[heading.role] = 0;
        } else if (heading.rank == guess->headings[holder].rank &&
                   columns_differ(guess, holder, column)) {
            rivals[heading.role] = column;
        }
    }
    for (OcRole role = OC_ROLE_SIZE; role < OC_N_ROLES; role++) {
        gboolean decides = role <= OC_ROLE_MAX || role == OC_ROLE_LENGTH;
        if (rivals[role] && decides && oc_role_suits(role, guess->columns.kind))
            raise_doubt(guess, OC_DOUBT_RIVALS, of[role], rivals[role]);
    }
    settle_length(guess);
    if (of[OC_ROLE_WIDTH] >= 0 && of[OC_ROLE_HEIGHT] >= 0)
        of[OC_ROLE_SIZE] = -1;
    else if (of[OC_ROLE_SIZE] >= 0)
        of[OC_ROLE_WIDTH] = of[OC_ROLE_HEIGHT] = -1;
    guess->columns.height_first =
        of[OC_ROLE_SIZE] >= 0 && guess->headings[of[OC_ROLE_SIZE]].height_first;
    /* Some lists call a piece's sides X and Y. */
    if (guess->columns.kind == OC_LIST_PIECES && of[OC_ROLE_SIZE] < 0 && of[OC_ROLE_WIDTH] < 0 &&
        of[OC_ROLE_HEIGHT] < 0) {
        of[OC_ROLE_WIDTH] = of[OC_ROLE_X];
        of[OC_ROLE_HEIGHT] = of[OC_ROLE_Y];
    }
    for (OcRole role = OC_ROLE_NAME; role < OC_N_ROLES; role++)
        if (!oc_role_suits(role, guess->columns.kind))
            of[role] = -1;
}

/* The columns with no role yet whose cells fit this one; returns how many. */
static int list_free(const Guess *guess, OcRole role, int *found)
{
    int count = 0;
    for (int column = 0; column < guess->n_columns; column++)
        if (!oc_columns_role(&guess->columns, column) &&
            oc_survey_fits(&guess->surveys[column], role))
            found[count++] = column;
    return count;
}

static gboolean is_whole(const OcSurvey *survey)
{
    return survey->quantities >= survey->lengths;
}

/* Of three columns of figures the last is the quantity, unless it cannot be or stands too close. */
static gboolean quantity_leads(const Guess *guess, const int *figures)
{
    gboolean apart = figures[1] > figures[0] + 1 && figures[2] == figures[1] + 1;
    return is_whole(&guess->surveys[figures[0]]) &&
           (apart || !is_whole(&guess->surveys[figures[2]]));
}

static void assign_figures(Guess *guess)
{
    int *of = guess->columns.of, found[OC_MAX_COLUMNS], *figures = found, n_roles = 0;
    gboolean headed = guess->columns.header >= 0;
    OcRole roles[4];
    int count = list_free(guess, OC_ROLE_MIN, found);
    for (OcRole role = OC_ROLE_X; role <= OC_ROLE_MIN; role++)
        if (of[role] < 0 && oc_role_suits(role, guess->columns.kind) &&
            !(is_side(role) && of[OC_ROLE_SIZE] >= 0))
            roles[n_roles++] = role;
    if (count > n_roles && guess->surveys[*figures].counts_rows) {
        figures++;
        count--;
    }
    if (count > n_roles && n_roles > 0)
        raise_doubt(guess, OC_DOUBT_UNHEADED, figures[n_roles], -1);
    if (n_roles == 3 && count == 3 && roles[2] == OC_ROLE_MIN && quantity_leads(guess, figures))
        memcpy(roles, (OcRole[]){OC_ROLE_MIN, OC_ROLE_WIDTH, OC_ROLE_HEIGHT}, 3 * sizeof *roles);
    for (int i = 0; i < MIN(count, n_roles); i++)
        of[roles[i]] = figures[i];
    guess->columns.by_position = MIN(count, n_roles) > (headed ? 0 : 1);
}

static void assign_by_cells(Guess *guess)
{
    int *of = guess->columns.of, found[OC_MAX_COLUMNS];
    int n_figures = list_free(guess, OC_ROLE_WIDTH, found);
    int n_sizes = list_free(guess, OC_ROLE_SIZE, found);
    /* "Format" may head a column of PDF and TIFF. */
    if (n_sizes > 0 && of[OC_ROLE_SIZE] >= 0 && guess->surveys[of[OC_ROLE_SIZE]].sizes == 0)
        of[OC_ROLE_SIZE] = -1;
    /* Beside two columns of figures or another size, "A4" is a piece's name. */
    for (int i = 0;
         i < n_sizes && of[OC_ROLE_SIZE] < 0 && of[OC_ROLE_WIDTH] < 0 && of[OC_ROLE_HEIGHT] < 0;
         i++) {
        const OcSurvey *survey = &guess->surveys[found[i]];
        if (survey->named_sizes < survey->sizes || (n_figures < 2 && i == n_sizes - 1))
            of[OC_ROLE_SIZE] = found[i];
    }
    if (guess->columns.header < 0 || !oc_columns_suffice(&guess->columns))
        assign_figures(guess);
    if (guess->columns.header >= 0)
        return;
    if (list_free(guess, OC_ROLE_UNIT, found) > 0)
        of[OC_ROLE_UNIT] = found[0];
    for (int i = list_free(guess, OC_ROLE_NAME, found); i-- > 0;)
        if (guess->columns.kind == OC_LIST_PIECES &&
            !oc_survey_fits(&guess->surveys[found[i]], OC_ROLE_MIN))
            of[OC_ROLE_NAME] = found[i];
}

static guint first_row_of_figures(const OcGrid *grid, int header)
{
    guint first = (guint)(header + 1), end = MIN(grid->rows->len, first + MAX_TITLE_ROWS);
    for (guint row = first; row < end; row++)
        if (oc_row_count_sides(grid, row) >= 2)
            return row;
    return first;
}

/* A unit may stand in a title, in a heading, or in a row of its own below the headings. One that
 * is given for the width alone holds for the height too. */
static void find_units(Guess *guess, guint first_row)
{
    OcColumns *columns = &guess->columns;
    OcUnitWord shared = {0};
    for (guint row = 0; row < first_row; row++)
        for (int column = 0; (int)row != columns->header && column < guess->n_columns; column++) {
            const char *text = oc_grid_cell(guess->grid, row, column).text;
            OcUnitWord alone = oc_unit_word_read(text), titled = oc_title_unit(text);
            gboolean below = (int)row > columns->header;
            if (*alone.text && below && !*columns->units[column].text)
                columns->units[column] = alone;
            else if (*titled.text || *alone.text)
                shared = *titled.text ? titled : alone;
        }
    for (OcRole role = OC_ROLE_SIZE; role <= OC_ROLE_HEIGHT; role++)
        if (columns->of[role] >= 0 && *columns->units[columns->of[role]].text)
            shared = columns->units[columns->of[role]];
    for (int column = 0; column < guess->n_columns; column++)
        if (!*columns->units[column].text)
            columns->units[column] = shared;
}

/* One figure such as 29,7 tells what the 1,200 in another row is. */
static OcDecimalMark find_mark(const Guess *guess, guint first_row, char separator)
{
    gboolean shown[OC_MARK_COMMA + 1] = {FALSE};
    for (guint row = first_row; row < guess->grid->rows->len; row++)
        for (OcRole role = OC_ROLE_SIZE; role <= OC_ROLE_BLEED; role++) {
            OcCell cell = oc_grid_cell(guess->grid, row, guess->columns.of[role]);
            if (cell.kind == OC_CELL_TEXT && strpbrk(cell.text, ".,") &&
                oc_cell_count_sides(cell.text))
                shown[oc_decimal_mark_shown(cell.text)] = TRUE;
        }
    if (shown[OC_MARK_POINT] != shown[OC_MARK_COMMA])
        return shown[OC_MARK_POINT] ? OC_MARK_POINT : OC_MARK_COMMA;
    return separator == ',' && !shown[OC_MARK_COMMA] ? OC_MARK_NEUTRAL : OC_MARK_UNKNOWN;
}

static OcColumns guess_grid(const OcBook *book, guint index, OcListKind kind, OcUnit unit)
{
    g_autofree Guess *guess = g_new0(Guess, 1);
    guess->grid = oc_book_grid(book, index);
    guess->n_columns = (int)guess->grid->n_columns;
    guess->columns =
        (OcColumns){.kind = kind, .grid = index, .header = find_header(guess->grid), .unit = unit};
    for (OcRole role = OC_ROLE_NONE; role < OC_N_ROLES; role++)
        guess->columns.of[role] = -1;
    if (guess->columns.header >= 0)
        find_tiers(guess->grid, &guess->columns);
    guint first_row = first_row_of_figures(guess->grid, guess->columns.header);
    for (int column = 0; column < guess->n_columns; column++)
        guess->surveys[column] = oc_column_survey(guess->grid, first_row, column);
    if (book->bare_commas)
        raise_doubt(guess, OC_DOUBT_COMMAS, 0, -1);
    if (guess->columns.header >= 0)
        assign_by_headings(guess);
    assign_by_cells(guess);
    find_units(guess, first_row);
    guess->columns.mark = find_mark(guess, first_row, book->separator);
    return guess->columns;
}

static int confidence(const OcColumns *columns)
{
    return oc_columns_suffice(columns) + oc_columns_are_headed(columns);
}

OcColumns oc_columns_guess(const OcBook *book, int grid, OcListKind kind, OcUnit unit)
{
    OcColumns best = guess_grid(book, (guint)MAX(grid, 0), kind, unit);
    for (guint i = 1; grid < 0 && i < book->grids->len && confidence(&best) < 2; i++) {
        OcColumns next = guess_grid(book, i, kind, unit);
        if (confidence(&next) > confidence(&best))
            best = next;
    }
    return best;
}
