"""`phycache serve` as a process, with python-ndn's own fetcher as its client."""

import json
import random
import signal
import subprocess
import sys
import urllib.request

import pytest
from ndn.app import NDNApp
from ndn.app_support.segment_fetcher import segment_fetcher
from ndn.security import KeychainDigest
from ndn.transport.stream_face import TcpFace
from ndn.types import InterestNack

import phycache


def fetch(port, name):
    app = NDNApp(face=TcpFace("127.0.0.1", port), keychain=KeychainDigest())
    segments = []

    async def main():
        try:
            segments.extend([bytes(each) async for each in segment_fetcher(app, name, 60_000)])
        finally:
            app.shutdown()

    app.run_forever(after_start=main())
    return b"".join(segments)


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_real_clients_are_served_and_a_signal_saves_their_replay(tmp_path, stop):
    content = random.Random(1).randbytes(123_456)
    (tmp_path / "a.bin").write_bytes(content)
    command = [sys.executable, "-m", "phycache", "serve", "--json", "--root", tmp_path]
    command += ["--http=127.0.0.1:0", "--ndn=127.0.0.1:0", "--out", tmp_path / "out"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        # A job in the background ignores SIGINT, and passes that on.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:
        try:
            faces = json.loads(server.stdout.readline())
            port = int(faces["ndn"].rsplit(":", 1)[1])
            direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
            assert direct.open(faces["http"] + "/u/3/a.bin").read() == content
            assert fetch(port, "/phycache/u/3/a.bin") == content
            with pytest.raises(InterestNack):
                fetch(port, "/phycache/u/3/b.bin")
        finally:
            server.send_signal(stop)
        summary = json.loads(server.stdout.readline())
    assert server.returncode == 0
    replay = phycache.run(scenario=tmp_path / "out/scenario.conf")
    assert replay.summary["digest"] == summary["digest"]
