"""The mathematics in a lesson's prose.

``formulas`` finds it. The browser sets plain ``symbols`` as text, at no cost. Any other formula becomes ``mathml``,
which ``layout`` turns into glyphs.
"""
