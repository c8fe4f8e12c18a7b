"""The smallest page that holds the answer boxes, under the service's own security policy."""

from contextlib import contextmanager
from threading import Thread

from flask import Flask, jsonify, render_template_string, request, send_from_directory
from werkzeug.serving import make_server

from generator.document import STATIC
from grader.marking import grade
from kingpost.web import answer_boxes, security

URLS = {"preview_url": "/preview", "boxes_url": "/boxes"}
PAGE = """<!doctype html><html lang="en"><title>Problem</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="/static/kingpost.svg">
<link rel="stylesheet" href="/document/document.css">
<link rel="stylesheet" href="/static/site.css">
<link rel="stylesheet" href="/static/forms.css">
<link rel="stylesheet" href="/static/answer_boxes.css">
<script type="module" src="/static/answer_boxes.js"></script>
<main><h1>Problem</h1><form method="post">
{{ answer_boxes(variant, answers, results, **urls) }}<button id="submit">Submit</button>
</form></main></html>"""


def app_for(variant):
    app = Flask("kingpost.web")
    security.install(app, None)
    app.jinja_env.globals["answer_boxes"] = answer_boxes.render_boxes

    @app.route("/", methods=["GET", "POST"])
    def problem():
        answers = answer_boxes.answers_from_form(variant, request.form)
        submitted = request.method == "POST" and "action" not in request.form
        results = grade(variant, answers).parts if submitted else {}
        return render_template_string(
            PAGE, variant=variant, answers=answers, results=results, urls=URLS
        )

    @app.post("/preview")
    def preview():
        return jsonify(answer_boxes.preview_json(variant, request.form))

    @app.post("/boxes")
    def boxes():
        answers = answer_boxes.answers_from_form(variant, request.form)
        return answer_boxes.render_boxes(variant, answers, **URLS)

    @app.get("/document/<name>")
    def document(name):
        return send_from_directory(STATIC, name)

    return app


@contextmanager
def serving(variant):
    server = make_server("127.0.0.1", 0, app_for(variant), threaded=True)
    thread = Thread(target=server.serve_forever, args=[0.01])
    thread.start()
    try:
        yield f"http://127.0.0.1:{server.server_port}/"
    finally:
        server.shutdown()
        thread.join()
