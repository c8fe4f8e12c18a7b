import pytest

from generator.document import prose_html
from tests.generator.template.drafts import draft, posed, refusal


@pytest.mark.parametrize(
    ("written", "printed"),
    [
        ("{{ w }}, {{L/4}}", "12 kN/m, 1.5 m"),
        ("{{ L | mm }} or {{ L | number }}", "6000 mm or 6"),
        (r"$\frac{{{ L }}}{2}$", r"$\frac{6\,\text{m}}{2}$"),
        ("{% if L > 7 m %}long{% elif L > 5 m %}usual{% else %}short{% endif %}", "usual"),
        ("{{ 'long' if L > 7 m else 'short' }}", "short"),
        ("One\n{% if L > 7 m %}\nlong\n{% endif %}\nbeam.\n\nTwo.", "One beam.\n\nTwo."),
        ("Loads:\n\n| a | b |\n| {{ L }} | 2 |", "Loads:\n\n| a | b |\n| 6 m | 2 |"),
        ("{# kept #} {{ L }}", "{# kept #} 6 m"),
    ],
)
def test_a_statement_is_filled_in(written, printed):
    assert posed(draft(written), L="6 m", w="12 kN/m").statement == printed


@pytest.mark.parametrize(
    "written",
    [
        "{{ ''.__class__.__mro__ }}",
        "{{ L.__class__ }}",
        "{{ lipsum }}",
        "{{ range(10) }}",
        "{{ show(0) }}",
        "{{ self }}",
        "{{ 9**9**9**9 }}",
        "{{ 'a' * 1000000000 }}",
        "{{ L | center(1000000000) }}",
        "{% for i in range(1000000000) %}x{% endfor %}",
        "{% include 'secrets.txt' %}",
        "{% set x = 1 %}",
        "{% if L > 1 m %}never closed",
        "{{ L ",
        "{% if L > 1 m %}" * 200 + "{% endif %}" * 200,
        "{{ L }}" * 5000,
    ],
    ids=lambda written: written[:30],
)
def test_a_statement_is_no_program(written):
    assert refusal(draft(f"{written} "))


def test_a_control_character_cannot_open_a_jinja_tag():
    text = draft("HERE").replace("'''HERE'''", r'"\u0002 7*7 \u0003 {{ L }}"')
    assert "control character" in refusal(text)


def test_words_that_double_at_each_step_are_cut_short():
    choices = "".join(
        f'[choices.c{n}.only]\nwords = "{{{{ c{n + 1} }}}}{{{{ c{n + 1} }}}}"\n' for n in range(40)
    )
    text = draft("{{ c0 }}") + choices + '[choices.c40.only]\nwords = "ha"'
    assert "limited to 20,000" in refusal(text)


def test_markup_stays_text():
    statement = posed(draft("{{ x }}", values='x = "<script>alert(1)</script>"')).statement
    assert "<script" not in prose_html(statement)
    assert "&lt;script" in prose_html(statement)
