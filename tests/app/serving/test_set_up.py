import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from pwd import getpwuid

import psycopg
import pytest
from sqlalchemy import make_url

from app.database import connect
from app.errors import SetupError
from app.processes import count_cores
from app.start_queue import connect_redis
from tests.app.harness import Service, eventually, ok, run
from tests.tiny import delay, two_lines


@pytest.mark.parametrize("password", ["hun/ter2", "hun#ter2", "hun?ter2", "12/ter2", "hun[ter2"])
def test_an_unescaped_redis_password_is_refused_and_not_shown(password):
    with pytest.raises(SetupError, match="percent-encoded") as raised:
        connect_redis(f"redis://:{password}@queue:6379/0")
    assert raised.value.__context__ is None and "hun" not in str(raised.value)


def test_so_is_a_database_password():
    with pytest.raises(SetupError, match="percent-encode"):
        connect("postgresql://skymend:hun@ter2@db/skymend")


def test_a_worker_that_a_server_refuses_says_so_and_ends(new_database):
    urls = new_database()
    wrong = {
        "database_url": urls["database_url"].replace("postgres@", "nobody@"),
        "redis_url": urls["redis_url"].replace("unix://", "unix://nobody:wrong@"),
    }
    for name, url in wrong.items():
        result = run("worker", **urls | {name: url})
        assert result.returncode == 1 and f"refuses this worker; check SKYMEND_{name.upper()}" in result.stderr


@pytest.mark.parametrize(
    "files",
    [
        {"cpu.max": "50000 100000"},
        {"pod/cpu.max": "100000 100000", "pod/box/cpu.max": "max 100000"},
        {"cpu/cpu.cfs_quota_us": "100000", "cpu/cpu.cfs_period_us": "100000"},
    ],
)
def test_a_containers_cpu_limit_counts(files, tmp_path):
    assert count_cores(tmp_path) == len(os.sched_getaffinity(0))
    for name, content in (
        {f"sys/fs/cgroup/{x}": y for x, y in files.items()} | {"proc/self/cgroup": "0::/pod/box"}
    ).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(content + "\n")
    assert count_cores(tmp_path) == 1


PGBOUNCER = shutil.which("pgbouncer", path=f"{os.environ['PATH']}:/usr/sbin")
POOLING = """
[databases]
* = host={servers} user=postgres
[pgbouncer]
unix_socket_dir = {folder}
auth_type = any
pool_mode = transaction
default_pool_size = 4
"""


@pytest.mark.skipif(not PGBOUNCER, reason="pgbouncer is not installed")
def test_the_service_works_through_pgbouncer_with_transaction_pooling(new_database):
    urls = new_database()
    direct = make_url(urls["database_url"])
    with psycopg.connect(urls["database_url"], autocommit=True) as connection:
        connection.execute(f"ALTER DATABASE {direct.database} SET timezone = 'Asia/Tokyo'")
    with tempfile.TemporaryDirectory() as folder:
        owner = Path(direct.query["host"]).stat().st_uid  # it will not run as root
        os.chown(folder, owner, -1)
        Path(folder, "pool.ini").write_text(POOLING.format(servers=direct.query["host"], folder=folder))
        with subprocess.Popen(
            [PGBOUNCER, "--quiet", f"{folder}/pool.ini"], user=owner, group=getpwuid(owner).pw_gid
        ) as pooler:
            try:
                eventually(Path(folder, ".s.PGSQL.6432").exists)
                pooled = f"postgresql://postgres@/{direct.database}?host={folder}&port=6432"
                with Service(workers=1, **urls | {"database_url": pooled}) as service:
                    answer = service.solve(service.upload(two_lines()), delay("F1", 30))
                    assert all(service.get(f"/jobs/{answer['job_id']}")["now"].endswith("Z") for _ in range(10))
                    ok(service.accept(answer["proposals"][0]))
                    assert service.get("/readyz") and '"level": "warning"' not in service.output
            finally:
                pooler.kill()
