"""The web app."""

from flask import Flask

from app.reading.files import LARGEST_FILE
from app.web import api, assets, editor, errors, headers, pages, solution, templating


def create_app() -> Flask:
    """The WSGI application."""
    app = Flask("app", template_folder=assets.folder("templates"), static_folder=None)
    app.config.update(MAX_CONTENT_LENGTH=LARGEST_FILE, MAX_FORM_MEMORY_SIZE=LARGEST_FILE)
    templating.set_up(app)
    for part in (api, assets, editor, errors, headers, pages, solution):
        app.register_blueprint(part.blueprint)
    return app
