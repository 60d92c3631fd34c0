"""Settings, read from environment variables that begin with SKYMEND_."""

from pathlib import Path
from typing import Annotated, Literal

from platformdirs import user_data_path
from pydantic import BeforeValidator, Field, PositiveFloat, PositiveInt, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from app.errors import SetupError

PREFIX = "SKYMEND_"


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix=PREFIX, env_ignore_empty=True)

    database_url: Annotated[str, Field(pattern=r"^postgres(ql)?(\+\w+)?://")] | None = None
    redis_url: Annotated[str, Field(pattern=r"^(rediss?|unix)://")] | None = None
    data_dir: Path = Field(default_factory=lambda: user_data_path("skymend"))
    log_level: Annotated[Literal["debug", "info", "warning", "error"], BeforeValidator(str.lower)] = "info"
    retention_days: PositiveFloat = 30
    replaced_minutes: PositiveFloat = 60
    webhook_hosts: str = ""  # separated by commas
    drain_seconds: Annotated[float, Field(ge=0)] = 5
    max_body_bytes: PositiveInt = 64 * 2**20
    max_flights: PositiveInt = 100_000
    max_events: PositiveInt = 5_000
    max_budget_seconds: PositiveFloat = 600
    max_queued_jobs: PositiveInt = 200

    def to_environment(self) -> dict[str, str]:
        return {PREFIX + name.upper(): str(value) for name, value in self if value is not None}


def read_settings(data_dir: Path | None = None) -> Settings:
    try:
        return Settings(data_dir=data_dir) if data_dir else Settings()
    except ValidationError as error:
        # The values are left out: a URL may hold a password.
        faults = (f"{PREFIX}{str(fault['loc'][0]).upper()}: {fault['msg']}" for fault in error.errors())
        raise SetupError("; ".join(faults)) from None
