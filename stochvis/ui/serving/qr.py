"""An address as a picture that a phone's camera reads."""

import segno


def qr_code(address: str) -> str:
    """As the source of an image. It is dark on white in either theme, since some cameras read no other."""
    return segno.make_qr(address, error="m").svg_data_uri(omitsize=True, light="#fff")
