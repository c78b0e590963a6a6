import pytest


@pytest.fixture(params=["native", pytest.param("opensees", marks=pytest.mark.opensees)])
def solver(request):
    return request.param


@pytest.fixture(params=["paper", "converged"])
def fidelity(request):
    return request.param
