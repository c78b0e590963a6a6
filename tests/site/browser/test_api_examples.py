"""The examples of the API's page, of the tokens page and of the manual run as they stand, against a real server."""

import json
import os
import shutil
import subprocess
from contextlib import suppress

import pytest

from studies.accounts.people import create_token
from studies.models import Frame, Membership, Role, Study
from tests.docs.pages import ROOT, Page
from tests.site.browser.steps import press

pytestmark = [pytest.mark.browser, pytest.mark.skipif(not shutil.which("curl"), reason="the examples need curl")]
ENVIRONMENT = os.environ | {"no_proxy": "127.0.0.1"}


def try_out(page, route):
    """Presses Try it out and Execute, and gives the answer."""
    block = page.locator(f".opblock[id$='_{route}']")
    block.locator(".opblock-summary-control").click()
    block.get_by_role("button", name="Try it out").click()
    with page.expect_response(lambda response: "/api/" in response.url) as answer:
        block.get_by_role("button", name="Execute").click()
    assert answer.value.ok, answer.value.text()
    block.locator(".opblock-summary-control").click()
    return answer.value.json()


def test_the_examples_on_the_pages_run_for_someone_in_two_teams(open_page, lab):
    Membership.objects.create(team=lab.other_team, user=lab.editor, role=Role.EDITOR)
    page = open_page(lab.editor)
    page.goto("/accounts/tokens/")
    page.locator("main form [name=name]").fill("Script")
    press(page, "Make a token")
    token, line = page.locator("#secret").input_value(), page.locator("main pre").inner_text()
    listed = subprocess.run(["bash", "-c", line], capture_output=True, check=True, env=ENVIRONMENT)
    assert json.loads(listed.stdout) == {"items": [], "count": 0}

    page.get_by_role("link", name="API reference").click()
    press(page, "Authorize")
    page.locator(".modal-ux input").fill(token)
    page.keyboard.press("Enter")
    press(page, "Close")
    frame = try_out(page, "create_frame")
    assert (frame["slips"], Frame.objects.get(pk=frame["id"]).team) == ([], lab.team)
    study = try_out(page, "create_study")

    paths, sent = page.request.get("/api/openapi.json").json()["paths"], 0
    for path, verbs in paths.items():
        for verb, route in (each for each in verbs.items() if "requestBody" in each[1]):
            address = path.format(frame_id=frame["id"], study_id=study["id"]) + f"?team={lab.team.pk}"
            for example in route["requestBody"]["content"]["application/json"]["examples"].values():
                headers = {"Authorization": f"Bearer {token}"}
                answer = page.request.fetch(address, method=verb, data=example["value"], headers=headers)
                assert answer.ok and not answer.json().get("unused"), answer.text()
                sent += "studies" in path and "extend" not in path
    assert Study.objects.count() == sent + 1 > 2


def test_the_manuals_script_runs(transactional_db, web_server, lab, work_off, tmp_path):
    def block(page, language):
        return next(each.text for each in Page(ROOT / "docs" / page).blocks if each.language == language)

    (tmp_path / "portal.json").write_text(block("frames.md", "json"))
    variables = ENVIRONMENT | {"SITE": web_server.url, "TOKEN": create_token(lab.editor, "script")[1]}
    command = ["bash", "-e", "-o", "pipefail", "-c", block("api.md", "bash")]
    with subprocess.Popen(command, cwd=tmp_path, env=variables, stdout=subprocess.PIPE) as script:
        while script.poll() is None:
            work_off()
            with suppress(subprocess.TimeoutExpired):
                script.wait(0.2)
        results = json.load(script.stdout)
    (run,) = results["runs"]
    assert (results["status"], run["frame"], run["beta"]) == ("finished", "Portal", Study.objects.get().runs.get().beta)
    assert run["beta"] > 0
