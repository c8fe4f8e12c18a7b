"""One module for each area of the site. The app registers every module's `blueprint`."""
