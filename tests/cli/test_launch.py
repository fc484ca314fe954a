"""The launcher with a Streamlit that has dropped what it never promised."""

import os
import sys

import pytest
from streamlit import net_util
from streamlit.web import cli

from stochvis.cli import launch, main


@pytest.fixture
def start(monkeypatch):
    """Runs the launcher through Streamlit's own reading of flags, and gives the options that the server would get."""
    options = {}
    monkeypatch.setattr(os, "environ", os.environ.copy())
    monkeypatch.setattr(sys, "argv", [])
    monkeypatch.setattr(net_util, "get_external_ip", lambda: "asked")
    monkeypatch.setattr(launch, "_announce", lambda *_: None)
    monkeypatch.setattr(cli, "_main_run", lambda *_, flag_options: options.update(flag_options))

    def run():
        with pytest.raises(SystemExit, match="0"):
            main(["app", "--no-browser"])
        assert options["server_address"] == "127.0.0.1"
        return options

    return run


def test_today_the_welcome_is_hidden_and_no_outside_service_is_asked(start):
    assert start().get("logger_hideWelcomeMessage", True) is True
    assert net_util.get_external_ip() is None


def test_it_starts_without_the_hidden_flag(start, monkeypatch):
    others = [each for each in cli.main_run.params if "hideWelcome" not in each.name]
    monkeypatch.setattr(cli.main_run, "params", others)
    assert "logger_hideWelcomeMessage" not in start()


def test_it_starts_without_the_private_function(start, monkeypatch):
    monkeypatch.delattr(net_util, "get_external_ip")
    assert start()["server_headless"]


def test_it_starts_without_the_private_module(start, monkeypatch):
    monkeypatch.delattr("streamlit.net_util")
    monkeypatch.setitem(sys.modules, "streamlit.net_util", None)
    assert start()["server_headless"]
