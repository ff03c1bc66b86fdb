"""A customer's list goes through the preview, where it is corrected, into the form."""

import re
import unittest

import desktop
from harness import WindowTest
from pyatspi import STATE_SENSITIVE

IMPORT = re.compile("Import$")
LIST = "čaj <b>;500;10;15\r\nLetak;200;deset;21\r\nTotal;700;;\r\n"


def choose(app, name, index):
    app.press(name)
    desktop.wait_for(lambda: len(app.windows()) > 2, "the drop-down's list")
    app.key("Home", *["Down"] * index, "Return")
    desktop.wait_for(lambda: len(app.windows()) == 2, "the list to close")


class Import(WindowTest):
    def test_a_list_is_corrected_and_imported(self):
        path = desktop.new_folder() / "list.csv"
        path.write_bytes(LIST.encode("cp1250"))
        app = self.start(path)
        app.see("1 size found. 1 row is passed over.")
        app.focus_window(-1)
        app.see("15 of 500 × 10 mm")

        choose(app, "Column B", 5)
        app.see("one each for width and height")
        choose(app, "Column D", 3)
        app.see("500 of 15 × 10 mm")
        choose(app, "Unit", 3)
        app.see("èaj")
        choose(app, "Encoding", 4)
        app.see("čaj")

        app.see("Row 2, column C: “deset” is not a length")
        self.assertFalse(app.find(IMPORT, "push button").getState().contains(STATE_SENSITIVE))
        app.key("alt+l", "alt+r")
        app.press(IMPORT)
        desktop.wait_for(lambda: app.text("Name, piece 1") == "čaj <b>", "the new piece")
        self.assertEqual(app.text("Size, piece 1"), "150 × 100")
        # So many pieces make the job an order.
        self.assertEqual(app.text("Quantity, piece 1"), "500")
        app.quit()


if __name__ == "__main__":
    unittest.main()
