"""Running the migrations, which every start does."""

import pkgutil
import threading
from importlib import import_module
from importlib.resources import files

from alembic import command
from alembic.config import Config
from alembic.runtime.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Engine, MetaData

from kingpost import store
from kingpost.store.base import Base
from solvers.quantities.errors import InputError

_ALEMBIC_IN_USE = threading.Lock()  # Alembic keeps the running migration in module globals


def all_tables() -> MetaData:
    """The tables of every module in this package."""
    for module in pkgutil.iter_modules(store.__path__):
        import_module(f"{store.__name__}.{module.name}")
    return Base.metadata


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(files("kingpost.migrations")).replace("%", "%%"))
    return config


def upgrade(engine: Engine, revision: str = "head") -> None:
    """Migrate in one transaction, under a lock, so that processes may start together."""
    with _ALEMBIC_IN_USE, engine.connect() as connection:
        if engine.dialect.name == "sqlite":
            # Altering a table means dropping and copying it, which must not cascade.
            connection.exec_driver_sql("PRAGMA foreign_keys=OFF")
            connection.exec_driver_sql("BEGIN IMMEDIATE")
        else:
            connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext(current_schema()))")
        try:
            config = alembic_config(connection)
            _refuse_newer(connection, config)
            command.upgrade(config, revision)
            connection.commit()
        finally:
            connection.invalidate()  # its settings must not return to the pool


def _refuse_newer(connection: Connection, config: Config) -> None:
    current = MigrationContext.configure(connection).get_current_revision()
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if current is not None and current not in known:
        raise InputError(
            f"This database is from a newer Kingpost (schema {current}). Upgrade to open it."
        )
