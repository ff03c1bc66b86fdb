"""Dragging files onto a program. Run as a script, this is the window that they are dragged from."""

import subprocess
import sys

TITLE = "Files to drag"


def drop(program, *paths):
    """Drags the files with the pointer, as from a file manager, onto the program's window."""
    from desktop import start_server, stop_server, wait_for, xdotool

    target = program.windows()[0]
    source = start_server([sys.executable, __file__, *paths], stdout=subprocess.PIPE)
    assert source.stdout.readline() == "shown\n"
    window = wait_for(lambda: subprocess.run(
        ["xdotool", "search", "--onlyvisible", "--name", TITLE],
        capture_output=True, text=True).stdout.strip(), TITLE)
    xdotool("mousemove", "--window", window, 20, 20, "mousedown", 1)
    xdotool("mousemove", "--window", window, 60, 60)
    assert source.stdout.readline() == "dragging\n"
    xdotool("mousemove", "--window", target, 600, 400, "mousemove", "--window", target, 610, 410)
    assert source.stdout.readline() == "welcome\n"
    xdotool("mouseup", 1)
    assert source.stdout.readline() == "taken\n"
    stop_server(source)


def offer(paths):
    import gi
    gi.require_version("Gtk", "4.0")
    from gi.repository import Gdk, Gio, GLib, Gtk

    said = set()

    def say(word):
        if word not in said:
            print(word, flush=True)
        said.add(word)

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
