"""A program's database, seen from outside."""

import sqlite3
from contextlib import closing


def database_of(program):
    return program.home / ".local/share/offcut/offcut.db"


def query(program, statement):
    """The first column of each row."""
    with closing(sqlite3.connect(database_of(program), timeout=60)) as database:
        return [row[0] for row in database.execute(statement)]


def saved_names(program):
    return query(program, "SELECT name FROM jobs WHERE deleted IS NULL ORDER BY name")
