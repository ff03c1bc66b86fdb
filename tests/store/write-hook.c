#include "store/write-hook.h"

#include <errno.h>
#include <sqlite3.h>
#include <stdatomic.h>
#include <unistd.h>

static gboolean (*_Atomic current)(void);

static gboolean may_write(void)
{
    gboolean (*hook)(void) = current;
    if (!hook || hook())
        return TRUE;
    errno = ENOSPC;
    return FALSE;
}

static ssize_t hooked_pwrite(int file, const void *data, size_t length, off_t offset)
{
    return may_write() ? pwrite(file, data, length, offset) : -1;
}

static ssize_t hooked_write(int file, const void *data, size_t length)
{
    return may_write() ? write(file, data, length) : -1;
}

void write_hook_set(gboolean (*hook)(void))
{
    static gboolean installed;
    current = hook;
    if (installed)
        return;
    installed = TRUE;
    /* Which of these SQLite calls depends on how it was built. */
    sqlite3_vfs *files = sqlite3_vfs_find(NULL);
    files->xSetSystemCall(files, "pwrite", (sqlite3_syscall_ptr)hooked_pwrite);
    files->xSetSystemCall(files, "pwrite64", (sqlite3_syscall_ptr)hooked_pwrite);
    files->xSetSystemCall(files, "write", (sqlite3_syscall_ptr)hooked_write);
}
