"""Accounts, teams, invitations, tokens and notes."""

from django import forms
from django.contrib.auth.forms import UserCreationForm
from django.contrib.auth.models import User
from django.views.decorators.debug import sensitive_variables

from studies.models import Role, Team

ROLES = [
    (Role.VIEWER, "Viewer: reads and exports"),
    (Role.EDITOR, "Editor: also makes frames and studies"),
    (Role.OWNER, "Owner: also manages the team"),
]


def _address_field() -> forms.EmailField:
    return forms.EmailField(
        label="Email address",
        required=False,
        max_length=254,
        widget=forms.EmailInput({"autocomplete": "email"}),
        help_text="Optional. It is used only to help you back in if you cannot log in.",
    )


class NewAccountForm(UserCreationForm):
    email = _address_field()
    field_order = ["username", "password1", "password2", "email"]

    class Meta(UserCreationForm.Meta):
        fields = ("username", "email")


class AddressForm(forms.Form):
    """It asks for the password, since whoever has the address can set a new one."""

    email = _address_field()
    password = forms.CharField(
        label="Your password", strip=False, widget=forms.PasswordInput({"autocomplete": "current-password"})
    )
    user: User

    @sensitive_variables()
    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError("That is not your password.")


class TeamNameForm(forms.ModelForm):
    class Meta:
        model = Team
        fields = ("name",)
        labels = {"name": "Team name"}


class DeleteTeamForm(forms.Form):
    name = forms.CharField(label="Type the team's name to confirm")
    team: Team

    def clean_name(self) -> None:
        if self.cleaned_data["name"] != self.team.name:
            raise forms.ValidationError("That is not the team's name.")


class InvitationForm(forms.Form):
    label = forms.CharField(label="For whom", required=False, max_length=100)
    role = forms.ChoiceField(choices=ROLES, initial=Role.EDITOR)


class TokenForm(forms.Form):
    name = forms.CharField(label="What it is for", max_length=100)


class NoteForm(forms.Form):
    text = forms.CharField(label="Add a note", max_length=10_000, widget=forms.Textarea({"rows": 2}))
