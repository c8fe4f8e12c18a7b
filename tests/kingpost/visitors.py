"""Ways of visiting the app in tests."""

import html
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from flask import session
from flask_wtf.csrf import generate_csrf
from sqlalchemy import event
from werkzeug.serving import WSGIRequestHandler, make_server

from kingpost.store.people import User


class Visitor:
    """A client whose posts carry a CSRF token, as a page's forms do."""

    def __init__(self, app, member=None):
        self.app, self.client = app, app.test_client()
        if member:
            with app.extensions["database"].session() as db:
                key = db.get_one(User, member.user_id).session_key
            with self.client.session_transaction() as cookie:
                cookie["key"] = key

    def token(self):
        with self.client.session_transaction() as cookie, self.app.test_request_context():
            session.update(cookie)
            token = generate_csrf()
            cookie.update(session)
        return token

    def get(self, url, **options):
        return self.client.get(url, **options)

    def post(self, url, data=None, follow=False, **options):
        form = {**(data or {}), "csrf_token": self.token()}
        return self.client.post(url, data=form, follow_redirects=follow, **options)

    def read(self, url):
        """The words of a page that must open."""
        response = self.get(url, follow_redirects=True)
        assert response.status_code == 200, words(response)
        return words(response)


def words(response):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def together(*actions):
    """Run these at the same moment, and give their results."""
    start = threading.Barrier(len(actions))

    def run(action):
        start.wait()
        return action()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))


@contextmanager
def statements(database):
    """Collects the SQL that is run meanwhile."""
    run = []

    def note(connection, cursor, statement, *_):
        run.append(statement)

    event.listen(database.engine, "before_cursor_execute", note)
    try:
        yield run
    finally:
        event.remove(database.engine, "before_cursor_execute", note)


class _Quiet(WSGIRequestHandler):
    def log_request(self, *_):
        pass


@contextmanager
def serving(app):
    busy = set()

    def watched(environ, start_response):
        busy.add(threading.current_thread())
        return app(environ, start_response)

    server = make_server("127.0.0.1", 0, watched, threaded=True, request_handler=_Quiet)
    thread = threading.Thread(target=server.serve_forever, args=(0.02,))
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()
        thread.join()
        server.server_close()
        # A request still under way would leave a connection open once the database is closed.
        for request in list(busy):
            request.join(timeout=30)
