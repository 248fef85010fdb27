import pytest
from hypothesis import HealthCheck, settings

from app import language
from app.web import create_app

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=120, suppress_health_check=list(HealthCheck)
)
settings.register_profile("long", settings.get_profile("seeded"), derandomize=False, max_examples=1500)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _english():
    """A request sets its thread's language, and the test client runs in the test's own thread."""
    with language.speaking("en"):
        yield


@pytest.fixture(scope="session")
def client():
    return create_app().test_client()
