"""A browser without scripts, over real HTTP."""

import html
import re
from urllib.parse import urljoin

import requests


class Client:
    """It sends secure cookies to loopback, as browsers do and `requests` does not."""

    def __init__(self, tool):
        self.tool, self.cookies, self.set_cookies, self.headers = tool, {}, [], {}
        self.takes_cookies, self.page = True, None

    def ask(self, url, form=None):
        url = urljoin(self.tool, url)
        with requests.Session() as session:
            session.trust_env = False
            self.page = session.request(
                "GET" if form is None else "POST",
                url,
                data=form,
                headers=self.headers,
                cookies=self.cookies if url.startswith(self.tool) else None,
                allow_redirects=False,
                timeout=60,
            )
        for cookie in self.page.raw.headers.getlist("Set-Cookie") * self.takes_cookies:
            self.set_cookies.append(cookie)
            name, _, value = cookie.partition(";")[0].partition("=")
            self.cookies = {k: v for k, v in (self.cookies | {name: value}).items() if v}
        if self.page.is_redirect:
            return self.ask(urljoin(url, self.page.headers["Location"]))
        return self.page

    def field(self, name):
        return html.unescape(re.search(f'name="{name}" value="([^"]*)"', self.page.text)[1])

    def begin(self, link):
        """As far as the form that the LMS has the browser post."""
        self.ask(link)
        return {name: self.field(name) for name in ("state", "id_token")}

    def launch(self, link):
        return self.ask("/lti/launch", self.begin(link))

    def submit(self, form, url=None):
        return self.ask(url or self.page.url, {"csrf_token": self.field("csrf_token"), **form})
