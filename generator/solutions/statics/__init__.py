"""The steps of statics in a worked solution, for any writer to use."""
