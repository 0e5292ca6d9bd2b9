import pytest

import csg


@pytest.fixture
def save(tmp_path):
    def write(content, name="network"):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def load(save):
    """Read content from a file whose name tells nothing, unless a name is given."""
    return lambda content, name="network", **options: csg.read(save(content, name), **options)


@pytest.fixture
def refusal(load):
    def message(content, name="network", **options):
        with pytest.raises(csg.CsgError) as caught:
            load(content, name, **options)
        return str(caught.value)

    return message
