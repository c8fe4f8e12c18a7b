"""The web service. Views read a request, call `kingpost.course`, and render a page."""
