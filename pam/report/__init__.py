"""From a results value to Markdown pages and figures."""

__all__: list[str] = []
