from django.db import models

from studies.models.results import Summary


class ReserveSummary(Summary):
    reserve = models.FloatField()

    headline_column = "reserve"
