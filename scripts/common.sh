# shellcheck shell=bash
# What the scripts share. Sourcing it moves to the top of the project.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

# The Debian packages of the named groups of scripts/packages.txt, one a line.
packages_of() {
    local group
    for group in "$@"; do
        awk -v group="$group:" '$1 == group { for (i = 2; i <= NF; i++) print $i }' \
            scripts/packages.txt
    done
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then
        "$@"
    elif command -v sudo >/dev/null; then
        sudo "$@"
    else
        echo "There is no sudo. Run this as root, and then try again:" >&2
        echo "  $*" >&2
        return 1
    fi
}

# Installs what is missing of the named groups.
need() {
    if ! command -v apt-get >/dev/null; then
        echo "No apt here: going on with what is installed. See scripts/packages.txt." >&2
        return
    fi
    local installed missing
    installed=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' | sed -n 's/^installed //p')
    mapfile -t missing < <(packages_of "$@" | grep -vxFf <(echo "$installed"))
    if [ ${#missing[@]} -gt 0 ]; then
        echo "Installing: ${missing[*]}" >&2
        # One source that cannot be reached must not keep the others from being used.
        as_root apt-get update -qq || true
        as_root env DEBIAN_FRONTEND=noninteractive \
            apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
    fi
}

# configure FOLDER [-DOPTION=VALUE...]: sets a build folder up, or changes one that is.
configure() {
    if [ -f "$1/build.ninja" ]; then
        meson configure "$@" >/dev/null
    else
        meson setup "$@"
    fi
}

# The project's files with names like these, in a checkout or in an unpacked archive.
project_files() {
    local pattern
    for pattern in "$@"; do
        find src tests ui data scripts flatpak po .ci -type f -name "$pattern"
    done | LC_ALL=C sort
}

# The files that hold text to translate.
files_with_text() {
    {
        find src -name '*.[ch]' -exec grep -lE '\b(N?C?_|g_d?n?p?gettext2?|ngettext)\(' {} +
        find src ui data -name '*.ui' -o -name '*.gschema.xml' -o -name 'org.offcut.*.in'
    } | LC_ALL=C sort
}
