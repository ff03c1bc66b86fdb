"""Dragging files onto a program. Run as a script, this is the window that they are dragged from."""

import itertools
import subprocess
import sys

TITLE = "Files to drag"


def drop(program, *paths):
    """Drags the files with the pointer, as from a file manager, onto the program's window."""
    from desktop import new_folder, start_server, stop_server, wait_for, xdotool

    target = program.windows()[0]
    report = new_folder() / "report"
    with report.open("w") as output:
        source = start_server([sys.executable, __file__, *paths], stdout=output)

    def reported(word):
        return word in report.read_text().split()

    def move_until(word, window, x, y):
        """A drag takes no notice of moves made before it was ready, so the pointer never rests."""
        steps = itertools.cycle(range(0, 40, 10))

        def moved():
            xdotool("mousemove", "--window", window, x + next(steps), y)
            return reported(word)

        wait_for(moved, f"the drag to report {word!r}")

    wait_for(lambda: reported("shown"), "the files to be shown")
    window = wait_for(lambda: subprocess.run(
        ["xdotool", "search", "--onlyvisible", "--name", TITLE],
        capture_output=True, text=True).stdout.strip(), TITLE)
    xdotool("mousemove", "--window", window, 20, 20, "mousedown", 1)
    move_until("dragging", window, 60, 60)
    move_until("welcome", target, 600, 400)
    xdotool("mouseup", 1)
    wait_for(lambda: reported("taken"), "the files to be taken")
    stop_server(source)


def offer(paths):
    import gi
    gi.require_version("Gtk", "4.0")
    from gi.repository import Gdk, Gio, GLib, Gtk

    def say(word):
        print(word, flush=True)

    def follow(_, drag):
        say("dragging")
        drag.connect("notify::selected-action",
                     lambda *_: drag.get_selected_action() and say("welcome"))
        drag.connect("dnd-finished", lambda *_: say("taken"))

    uris = "".join(Gio.File.new_for_path(path).get_uri() + "\r\n" for path in paths)
    source = Gtk.DragSource(actions=Gdk.DragAction.COPY, content=Gdk.ContentProvider.new_for_bytes(
        "text/uri-list", GLib.Bytes(uris.encode())))
    source.connect("drag-begin", follow)
    window = Gtk.Window(title=TITLE, decorated=False, default_width=150, default_height=150)
    window.add_controller(source)
    window.present()
    window.get_frame_clock().connect("after-paint", lambda *_: say("shown"))
    GLib.MainLoop().run()


if __name__ == "__main__":
    offer(sys.argv[1:])
