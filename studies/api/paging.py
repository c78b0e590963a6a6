"""Lists, a part at a time."""

from ninja import Field, Schema
from ninja.pagination import LimitOffsetPagination

# Beyond this, their sum could overflow in the database.
_MOST = 10**18


class Paging(LimitOffsetPagination):
    class Input(Schema):
        limit: int = Field(100, ge=1, le=_MOST)
        offset: int = Field(0, ge=0, le=_MOST)
