"""A database's tables as they are, whichever release made them."""

from contextlib import closing

from alembic import command
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import JSON, Connection, MetaData, NullPool, Table, create_engine, inspect, text

from kingpost.store.upgrading import alembic_config

VERSION_TABLE = "alembic_version"


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def is_known(connection: Connection, revision: str) -> bool:
    scripts = ScriptDirectory.from_config(alembic_config(connection))
    return any(script.revision == revision for script in scripts.walk_revisions())


def migrate(connection: Connection, revision: str) -> None:
    """Within the caller's transaction."""
    command.upgrade(alembic_config(connection), revision)


def tables_at(connection: Connection, revision: str) -> list[Table]:
    """Those that the migrations up to this one make, each after those that it refers to.

    A PostgreSQL database may hold other programs' tables too, which are left alone.
    """
    with closing(create_engine("sqlite://", poolclass=NullPool).connect()) as model:
        migrate(model, revision)
        names = set(inspect(model).get_table_names()) - {VERSION_TABLE}
    metadata = MetaData()
    metadata.reflect(connection, only=lambda name, _: name in names)
    for table in metadata.tables.values():
        for column in table.columns:
            if isinstance(column.type, JSON):
                column.type.none_as_null = bool(column.nullable)
    return metadata.sorted_tables


def last_id(connection: Connection, table: Table) -> int | None:
    if table.autoincrement_column is None:
        return None
    if connection.dialect.name == "sqlite":
        query = "SELECT seq FROM sqlite_sequence WHERE name = :table"
    else:
        query = "SELECT pg_sequence_last_value(pg_get_serial_sequence(quote_ident(:table), :key))"
    names = {"table": table.name, "key": table.autoincrement_column.name}
    found: int | None = connection.scalar(text(query), names)
    return found


def set_last_id(connection: Connection, table: Table, value: int) -> None:
    if table.autoincrement_column is None:
        return
    values = {"table": table.name, "key": table.autoincrement_column.name, "value": value}
    if connection.dialect.name == "sqlite":
        connection.execute(text("DELETE FROM sqlite_sequence WHERE name = :table"), values)
        query = "INSERT INTO sqlite_sequence (name, seq) VALUES (:table, :value)"
    else:
        query = "SELECT setval(pg_get_serial_sequence(quote_ident(:table), :key), :value)"
    connection.execute(text(query), values)
