"""The generator as it is typed in, and the drawing of what it made."""

from playwright.sync_api import expect


def test_typed_numbers_keep_their_meaning_and_the_drawing_gives_them_back(open_page, lab):
    page = open_page(lab.editor)
    page.goto("/frames/generate/")
    verdict, widths = page.locator("#verdict"), page.get_by_label("Bay width (m)")

    widths.fill("6,9")
    page.locator(".field", has=widths).get_by_text("Write 6 9 for a list, or 6.9 for one.").wait_for()
    widths.fill("6 9")
    page.get_by_label("Bays in depth (m)").fill("5")
    page.get_by_label("Bases").select_option("pinned")
    page.get_by_label("Beam ends").select_option("pinned")
    page.get_by_label("Bracing", exact=True).select_option("X")
    verdict.get_by_text("The inner lines are braced too").wait_for()
    expect(verdict).to_contain_text("Stable")
    expect(verdict).to_contain_text("Read as 2 bays of 6 and 9 m, and in depth 1 bay of 5 m.")
    expect(page.get_by_label("Floor dead (kN/m)")).to_have_value("20")
    expect(page.locator(".errorlist")).to_have_count(0)

    page.get_by_label("Floor loads per").select_option("area")
    page.get_by_label("Floor dead (kN/m²)").fill("4")
    page.get_by_role("button", name="Save the frame").click()
    page.get_by_role("heading", name="My frame").wait_for()
    assert page.locator('[data-layer="D"]').get_by_text("10 kN/m").count()  # 4 kN/m² on half of 5 m
    assert {"x (m)", "z (m)", "fx (kN)", "wy (kN/m)"} <= set(page.locator("thead th").all_text_contents())

    for width in (1360, 390):
        page.set_viewport_size({"width": width, "height": 900})
        labels = page.locator('[data-part$="dimensions"] text').filter(visible=True)
        assert {"6 m", "9 m", "15 m", "10.8 m", "5 m"} <= set(labels.all_text_contents())
        assert labels.first.bounding_box()["height"] >= 10
