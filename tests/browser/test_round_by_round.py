from driving import idle, press, upload
from playwright.sync_api import expect

# The cycle of three is the most that could happen, and the swap of A and B is what is left once it fails.
POOL = b"donor,patient\nA,B\nB,A\nB,C\nC,A\n"


def test_a_round_that_was_ordered_outlasts_a_reload(visit):
    page = visit("/Kidney_exchange?view=planner")
    expect(page.get_by_text("Upload the results")).to_be_visible()
    upload(page, "pool.csv", POOL)
    expect(page.get_by_text("Round 1 has 3 crossmatches. If all pass, that makes 3 transplants.")).to_be_visible()
    upload(page, "results.csv", b"donor,patient,result\nA,B,passed\nB,C,failed\nC,A,passed\n", "Upload the results")
    expect(page.get_by_role("button", name="Order round 2")).to_be_visible()
    idle(page)
    press(page, "Order round 2")
    waiting = page.get_by_text("Round 2 has 1 crossmatch. Round 3 waits for 1 result.")
    expect(waiting).to_be_visible()
    idle(page)
    page.reload()
    expect(waiting).to_be_visible()
