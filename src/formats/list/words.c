#include "formats/list/words.h"

#include "model/length-text.h"
#include "model/numeral.h"

#define MAX_HEADING_WORDS 8

/* In lower case with no accents, each between spaces. */
static const struct {
    OcRole role;
    const char *plain, *weak;
} vocabulary[] = {
    {OC_ROLE_MAX, " max maximum most maximal hochstens maximo ", ""},
    {OC_ROLE_MIN,
     " qty qnty quantity quantities count copies min minimum least menge anzahl anz stuckzahl "
     "stueckzahl auflage mindestens quantite qte exemplaires cantidad cant ejemplares minimo "
     "tirada "
     "tirage quantita quantidade qtd aantal antal ilosc pocet количество 数量 枚数 الكمية ",
     " q n qt quant amount number num pcs pc pieces units sheets ordered needed required demand "
     "run many "
     "stuck stueck stk nombre nb piezas unidades uds "},
    {OC_ROLE_WIDTH,
     " width w wide wd wdth breite b largeur larg ancho anchura larghezza largura breedte bredd "
     "szerokosc sirka ширина 幅 宽 العرض ",
     " breadth "},
    {OC_ROLE_HEIGHT,
     " height h high ht hgt hohe hoehe hauteur haut alto altura altezza hoogte hojd wysokosc vyska "
     "высота 高さ 高 الارتفاع ",
     " depth tall tiefe "},
    {OC_ROLE_LENGTH,
     " length l len lgth long lange laenge longueur largo longitud lunghezza comprimento lengte "
     "langd dlugosc delka длина 長さ الطول ",
     ""},
    {OC_ROLE_SIZE,
     " size sizes format dimensions dimension dims wxh wxl hxw hxb lxb lxw bxh lxh große grosse "
     "groesse maße "
     "masse abmessung abmessungen endformat taille tamano medida medidas formato dimensiones "
     "размер サイズ ",
     ""},
    {OC_ROLE_X, " x ", " left links "},
    {OC_ROLE_Y, " y ", " top oben "},
    {OC_ROLE_VALUE, " value wert valeur valor ", ""},
    {OC_ROLE_BLEED, " bleed beschnitt anschnitt sangrado sangre ", ""},
    {OC_ROLE_GRAIN, " grain laufrichtung faserrichtung fibre fibra ", ""},
    {OC_ROLE_ROTATE, " rotate rotation rotatable turn drehen drehbar girar rotar pivoter ", ""},
    {OC_ROLE_UNIT, " unit uom einheit unite unidad ", ""},
    {OC_ROLE_ENABLED, " enabled ", ""},
    {OC_ROLE_MATERIAL, " material materiau matiere paper papier papel stock ", ""},
    {OC_ROLE_NAME,
     " name label designation bezeichnung nom libelle nome naam nazwa nazev название 名前 品名 "
     "الاسم ",
     " description desc item piece part product title job article artikel produkt teil "
     "beschreibung "
     "produit descripcion pieza articulo producto "},
};

/* These add nothing to a heading. So the flat size of a folded job rivals its finished size. */
static const char fillers[] =
    " of the at to in en de du per how can may piece part item cut trim finished "
    "final finish bbox order direction richtung fertig finie flat open unfolded offen offenes "
    "ouvert abierto ";

/* With these, a heading is about something other than the piece. */
static const char strangers[] =
    " edge band banding sheet parent press roll area price cost weight no nr id "
    "type bogen kante chant preis prix precio ";

static gboolean is_listed(const char *list, const char *word)
{
    gsize length = strlen(word);
    for (const char *found = list; length && *found && (found = strstr(found + 1, word));)
        if (found[-1] == ' ' && found[length] == ' ')
            return TRUE;
    return FALSE;
}

static gboolean starts_a_word(gunichar before, gunichar character, gunichar after)
{
    if (g_unichar_get_script(before) == G_UNICODE_SCRIPT_HAN && character < 0x80)
        return TRUE;
    return g_unichar_islower(before) && g_unichar_isupper(character) && g_unichar_islower(after);
}

/* "PieceWidth_mm" gives piece, width and mm. Long text gives no words. */
static GStrv split_words(const char *text)
{
    const gsize longest = 200;
    g_autoptr(GString) spaced = g_string_new(NULL);
    gunichar before = ' ';
    for (; *text && spaced->len <= longest; text = g_utf8_next_char(text)) {
        gunichar character = g_utf8_get_char(text);
        if (starts_a_word(before, character, g_utf8_get_char(g_utf8_next_char(text))))
            g_string_append_c(spaced, ' ');
        if (g_utf8_strchr("\"”″", -1, character) || (character == '\'' && before == '\''))
            g_string_append(spaced, " \" ");
        else
            g_string_append_unichar(spaced, g_unichar_ispunct(character) ? ' ' : character);
        before = character;
    }
    g_autofree char *folded = spaced->len <= longest ? oc_fold_figure(spaced->str) : NULL;
    g_auto(GStrv) parts = g_strsplit(folded ? folded : "", " ", -1);
    g_autoptr(GStrvBuilder) words = g_strv_builder_new();
    for (char **part = parts; *part; part++)
        if (**part)
            g_strv_builder_add(words, *part);
    return g_strv_builder_end(words);
}

static gboolean take_unit(const char *word, OcUnitWord *unit)
{
    OcUnit nearest;
    g_autofree char *length = g_strconcat("1 ", word, NULL);
    if (g_ascii_isdigit(*word) || *word == 'x' || strlen(word) >= sizeof unit->text ||
        !oc_text_names_unit(length, &nearest))
        return FALSE;
    g_strlcpy(unit->text, word, sizeof unit->text);
    return TRUE;
}

static void index_words(GHashTable *index, const char *list, OcRole role, OcRank rank)
{
    g_auto(GStrv) words = g_strsplit(list, " ", -1);
    for (char **word = words; *word; word++)
        g_hash_table_insert(index, g_strdup(*word),
                            g_memdup2(&(OcHeading){.role = role, .rank = rank}, sizeof(OcHeading)));
}

static gpointer index_vocabulary(gpointer unused)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    for (gsize i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
        index_words(index, vocabulary[i].plain, vocabulary[i].role, OC_RANK_PLAIN);
        index_words(index, vocabulary[i].weak, vocabulary[i].role, OC_RANK_WEAK);
    }
    return index;
}

static OcHeading look_up(const char *word)
{
    static GOnce once = G_ONCE_INIT;
    const OcHeading *meaning = g_hash_table_lookup(g_once(&once, index_vocabulary, NULL), word);
    return meaning ? *meaning : (OcHeading){0};
}

#define ROLE(name) (1u << OC_ROLE_##name)

/* The one role that several words make together, as in "Max qty" or "Width x Height". */
static OcRole join_roles(guint roles)
{
    const guint sides = ROLE(WIDTH) | ROLE(HEIGHT) | ROLE(LENGTH);
    guint named_sides = roles & sides;
    if (named_sides & (named_sides - 1))
        return OC_ROLE_SIZE;
    if ((roles & ROLE(MATERIAL)) && !(roles & (sides | ROLE(SIZE) | ROLE(GRAIN))))
        return OC_ROLE_MATERIAL;
    if (named_sides)
        return g_bit_nth_lsf(named_sides, -1);
    if (roles & ROLE(MAX))
        return OC_ROLE_MAX;
    if (roles & ROLE(BLEED))
        return OC_ROLE_BLEED;
    if (roles != ROLE(NAME))
        roles &= ~ROLE(NAME);
    return roles ? g_bit_nth_lsf(roles, -1) : OC_ROLE_NONE;
}

OcHeading oc_heading_read(const char *text)
{
    g_auto(GStrv) words = split_words(text);
    OcHeading heading = {0};
    OcRank ranks[OC_N_ROLES] = {0};
    guint roles = 0, unknown = 0;
    gboolean strange = FALSE;
    if (g_strv_length(words) > MAX_HEADING_WORDS)
        return heading;
    for (char **word = words; *word; word++) {
        OcHeading meaning = look_up(*word);
        ranks[meaning.role] = MAX(ranks[meaning.role], meaning.rank);
        strange |= is_listed(strangers, *word);
        heading.height_first |=
            is_listed(" hxw lxw hxb lxb ", *word) ||
            (meaning.role == OC_ROLE_WIDTH && (roles & (ROLE(HEIGHT) | ROLE(LENGTH))));
        if (meaning.role)
            roles |= 1u << meaning.role;
        else if (!((!word[1] || !g_str_equal(*word, "in")) && take_unit(*word, &heading.unit)))
            unknown += !is_listed(fillers, *word);
    }
    heading.role = join_roles(roles);
    gboolean counts_pieces = heading.role == OC_ROLE_MIN && words[0] &&
                             g_str_equal(words[0], "no") && words[1] && g_str_equal(words[1], "of");
    if (!heading.role || (strange && !counts_pieces) || unknown > 2)
        return (OcHeading){.unit = heading.unit};
    heading.rank = ranks[heading.role] ? ranks[heading.role] : OC_RANK_PLAIN;
    /* "Item number" counts nothing, and "Paper size" may be that of the sheet. */
    if (heading.role == OC_ROLE_MIN && heading.rank == OC_RANK_WEAK && (roles & ROLE(NAME)))
        return (OcHeading){0};
    if ((unknown && !counts_pieces) ||
        (heading.role != OC_ROLE_MATERIAL && (roles & ROLE(MATERIAL))))
        heading.rank = OC_RANK_QUALIFIED;
    return heading;
}

OcUnitWord oc_unit_word_read(const char *text)
{
    g_auto(GStrv) words = split_words(text);
    OcUnitWord unit = {0};
    if (g_strv_length(words) == 1)
        take_unit(words[0], &unit);
    return unit;
}

OcUnitWord oc_title_unit(const char *text)
{
    g_auto(GStrv) words = split_words(text);
    OcUnitWord unit = {0};
    for (guint i = 1; words[0] && words[i]; i++) {
        OcUnit parsed;
        gboolean announced = is_listed(" in en unit units einheit unite unidad ", words[i - 1]);
        gboolean plain =
            is_listed(" mm cm inch inches ", words[i]) && !g_ascii_isdigit(*words[i - 1]);
        if (plain || (announced && !words[i + 1] && oc_unit_parse(words[i], &parsed)))
            take_unit(words[i], &unit);
    }
    return unit;
}

const char *oc_cell_skip_about(const char *text)
{
    return g_str_has_prefix(text, "~") || g_str_has_prefix(text, "≈") ? g_utf8_next_char(text)
                                                                      : text;
}

guint oc_cell_count_sides(const char *text)
{
    OcLength width, height;
    text = oc_cell_skip_about(text);
    text += *text == '-';
    if (oc_length_parse_marked(text, OC_UNIT_PT, OC_MARK_POINT, &width, NULL))
        return 1;
    return oc_size_parse_marked(text, OC_UNIT_PT, OC_MARK_POINT, &width, &height, NULL) ? 2 : 0;
}

static gboolean is_one_of(const char *text, const char *list)
{
    g_autofree char *folded = oc_fold_figure(text);
    return folded && !strchr(folded, ' ') && is_listed(list, folded);
}

gboolean oc_cell_read_truth(const char *text, gboolean *truth)
{
    *truth = is_one_of(text, " 1 true t yes y x on ja j wahr oui vrai si verdadero ✓ ");
    return *truth || is_one_of(text, " 0 false f no n off nein falsch non faux falso ");
}

gboolean oc_cell_read_grain(const char *text, OcPiece *piece)
{
    /* CutList Optimizer draws a panel's length, which is the height here, horizontally. */
    gboolean wide = piece->width > piece->height;
    if (is_one_of(text, " width w v vertical breite largeur ancho "))
        piece->grain = OC_GRAIN_WIDTH;
    else if (is_one_of(text, " height length h horizontal hohe lange hauteur longueur alto "))
        piece->grain = OC_GRAIN_HEIGHT;
    else if (is_one_of(text, " long lg "))
        piece->grain = wide ? OC_GRAIN_WIDTH : OC_GRAIN_HEIGHT;
    else if (is_one_of(text, " short sg "))
        piece->grain = wide ? OC_GRAIN_HEIGHT : OC_GRAIN_WIDTH;
    else
        return is_one_of(text, " none any either no false 0 - egal ");
    return TRUE;
}

OcTotalLabel oc_cell_read_total(const char *text)
{
    static const char totals[] =
        " total totals subtotal sum summe gesamt gesamtsumme gesamtmenge insgesamt "
        "zwischensumme somme totaux suma totales totale totaal итого 合計 ";
    g_auto(GStrv) words = split_words(text);
    guint found = 0, others = 0;
    for (char **word = words; *word; word++) {
        found += is_listed(totals, *word);
        others += !is_listed(totals, *word) && !is_listed(" grand sub sous ", *word);
    }
    if (!found)
        return OC_TOTAL_NOT;
    return others ? OC_TOTAL_MENTIONED : OC_TOTAL_ALONE;
}
