import threading
from concurrent.futures import ThreadPoolExecutor

import platformdirs
import pytest

from recip_core.errors import InputError
from recip_core.paper import PRINTED, cached_networks, fetch_networks, fetching
from recip_core.paper.cache import ORIGINS, Origin, cache_folder
from recip_core.paper.table import packaged_rows
from tests.support import shared_file

FILES = [row.file for row in PRINTED if row.file]


def cached_files():
    return [network.path.name for network in cached_networks()]


def test_nothing_is_requested_or_written_until_asked(mirror):
    assert cached_networks() == ()
    assert mirror.requests == []
    assert not cache_folder().exists()


def test_fetching_stores_every_file_and_reports_progress(mirror, tmp_path):
    progress, folder = [], tmp_path / "chosen cache"
    networks = fetch_networks(cache=folder, on_progress=lambda *counts: progress.append(counts))
    assert networks == cached_networks(folder)
    assert [network.path.name for network in networks] == FILES
    assert {path.name: path.read_bytes() for path in folder.iterdir()} == mirror.files
    assert progress == [(done, 10) for done in range(1, 11)]
    assert {network.title: network.labels for network in networks if network.labels} == {
        "Cat cortex": ("front", "17")
    }
    assert cached_networks() == ()


def test_a_damaged_copy_is_ignored_and_it_alone_is_fetched_again(mirror):
    fetch_networks()[0].path.write_bytes(b"0 99\n")
    assert cached_files() == FILES[1:]
    mirror.requests.clear()
    assert len(fetch_networks()) == 9
    assert mirror.requests == [f"/published/{FILES[0]}"]


def test_the_setting_names_a_mirror(mirror, monkeypatch):
    monkeypatch.setenv("RECIPROCITY_PAPER_SOURCE", f"{mirror.address}/room/")
    fetch_networks()
    assert mirror.requests == [f"/room/{file}" for file in ORIGINS]


def test_the_setting_names_a_folder(mirror, monkeypatch, tmp_path):
    monkeypatch.setenv("RECIPROCITY_PAPER_SOURCE", str(tmp_path))
    with pytest.raises(InputError, match=r"10 of the 10 files.*no readable file.*RECIPROCITY_PAPER_SOURCE"):
        fetch_networks()
    for file, content in mirror.files.items():
        (tmp_path / file).write_bytes(content)
    assert len(fetch_networks()) == 9
    assert mirror.requests == []


def test_the_real_files_have_the_recorded_digests(monkeypatch):
    folder = shared_file("paper/cat53.txt").parent
    for row in packaged_rows("origins.csv"):
        monkeypatch.setitem(ORIGINS, row["file"], Origin(row["file"], "", row["sha256"]))
    networks = {network.key: network for network in fetch_networks(str(folder))}
    assert len(networks) == 9
    assert len(set(networks["cat53"].labels)) == 53


def endless(stream):
    stream.write(b"HTTP/1.0 200 OK\r\n\r\n")
    while True:
        stream.write(bytes(65536))


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (None, "error 404"),
        (b"<html>Sign in</html>", "not the published file"),
        (endless, "not the published"),
    ],
)
def test_one_bad_file_is_refused_and_the_others_are_kept(mirror, answer, message):
    mirror.files[FILES[1]] = answer
    with pytest.raises(InputError, match=f"1 of the 10 files.*{message}.*try again"):
        fetch_networks()
    assert cached_files() == [FILES[0], *FILES[2:]]
    assert not (cache_folder() / FILES[1]).exists()


@pytest.mark.parametrize(
    "opening", [b"HTTP/1.0 200 OK\r\n", b"HTTP/1.0 200 OK\r\n\r\n"], ids=["head", "body"]
)
def test_a_server_that_trickles_is_given_up_on(mirror, monkeypatch, opening):
    over = threading.Event()

    def trickle(stream):
        stream.write(opening)
        while not over.wait(0.02):
            stream.write(b"x")

    mirror.files[FILES[0]] = trickle
    monkeypatch.setattr(fetching, "SECONDS_PER_FILE", 0.3)
    try:
        with pytest.raises(InputError, match="took too long"):
            fetch_networks()
    finally:
        over.set()


def test_a_lost_connection_ends_the_attempt_and_keeps_what_came_before(mirror):
    mirror.files[FILES[2]] = lambda stream: None
    with pytest.raises(InputError, match=r"could not be reached.*Check the internet connection"):
        fetch_networks()
    assert cached_files() == FILES[:2]
    assert len(mirror.requests) == 3


def test_a_cache_that_cannot_be_written_names_the_setting(tmp_path):
    (tmp_path / "a file").touch()
    with pytest.raises(InputError, match="RECIPROCITY_CACHE"):
        fetch_networks(cache=tmp_path / "a file" / "cache")


def test_visitors_who_click_together_download_each_file_once(mirror):
    with ThreadPoolExecutor(4) as visitors:
        results = [visitors.submit(fetch_networks) for _ in range(4)]
    assert [len(result.result()) for result in results] == [9] * 4
    assert len(mirror.requests) == 10


def test_the_cache_is_the_users_own_unless_the_setting_names_one(monkeypatch, tmp_path):
    assert cache_folder() == tmp_path / "default" / "paper"
    monkeypatch.delenv("RECIPROCITY_CACHE")
    assert cache_folder() == platformdirs.user_cache_path("reciprocity", appauthor=False) / "paper"
