"""A site whose files are in a bucket. The store is moto, a mock of S3, on loopback."""

import hashlib

import boto3
import pytest
from moto.server import ThreadedMotoServer

from tests.operations.sites import Site
from tgo_portal.site import ASSETS, version

KEY = "only for tests"
USE_THE_FILES = """
from django.test import Client
from tgo_portal.evidence.actions.attachments import add_evidence
user = User.objects.get(email="developer@example.org")
project = Project.objects.developed_by(user).first()
bill = add_evidence(project=project, content=b"%PDF- a new bill", name="bill.pdf", user=user)
client = Client(headers={"Host": "localhost"})
client.force_login(user)
print(client.get(f"/evidence/{bill.pk}/").getvalue().decode())
"""


@pytest.fixture
def bucket():
    server = ThreadedMotoServer("127.0.0.1", port=0, verbose=False)
    server.start()
    address = "http://{}:{}".format(*server.get_host_and_port())
    session = boto3.Session(KEY, KEY, region_name="us-east-1")
    store = session.resource("s3", endpoint_url=address)
    yield store.create_bucket(Bucket="portal")
    store.meta.client.close()
    server.stop()


def test_a_site_keeps_its_files_in_a_bucket(new_site, bucket, tmp_path):
    site = new_site(
        S3_BUCKET=bucket.name,
        S3_ENDPOINT_URL=bucket.meta.client.meta.endpoint_url,
        S3_ACCESS_KEY=KEY,
        S3_SECRET_KEY=KEY,
        AWS_EC2_METADATA_DISABLED="true",
    )
    site.manage("restore", ASSETS / "tests" / "releases" / version() / "site.zip")
    assert site.evaluate(USE_THE_FILES) == "%PDF- a new bill"
    sha256 = hashlib.sha256(b"%PDF- a new bill").hexdigest()
    bill = bucket.Object(f"{sha256[:2]}/{sha256}")
    assert bill.content_length == len(b"%PDF- a new bill")
    assert not (site.folder / "data" / "files").exists()

    on_disk = Site(tmp_path)
    on_disk.manage("restore", "-", input=site.manage("backup", "-").stdout)
    on_disk.manage("check_integrity")

    bill.put(Body=b"%PDF- a forged bill")
    assert site.manage("check_integrity", check=False).returncode == 1
