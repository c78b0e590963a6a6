"""The admin: statistical models for statisticians; accounts and teams for administrators."""

from django.apps import apps
from django.contrib import admin
from django.contrib.auth import admin as auth
from django.contrib.auth.models import Group, User
from django_q import admin as _registers_its_tables  # noqa: F401

from studies.admin.accounts import AccountAdmin
from studies.admin.snapshots import RefusesStalePages
from studies.admin.statistics import StatisticalModelAdmin
from studies.models import Membership, StatisticalModel, Team

admin.site.site_header = admin.site.site_title = "frel admin"
admin.site.index_title = "Statistics and accounts"
admin.site.register(StatisticalModel, StatisticalModelAdmin)
admin.site.unregister([User, Group])
admin.site.register(User, AccountAdmin)
# frel keeps nothing in them, and a schedule would run any function that is typed into its form.
admin.site.unregister(
    [table for table in apps.get_app_config("django_q").get_models() if admin.site.is_registered(table)]
)


@admin.register(Group)
class GroupAdmin(RefusesStalePages, auth.GroupAdmin):
    pass


class MembershipInline(admin.TabularInline):
    model = Membership
    extra = 0


@admin.register(Team)
class TeamAdmin(RefusesStalePages):
    """For a team whose last owner has left the lab."""

    inlines = [MembershipInline]
    list_display = ["name", "created_at"]
    search_fields = ["name"]
