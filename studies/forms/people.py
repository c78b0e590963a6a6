"""Teams, invitations, tokens and notes."""

from django import forms

from studies.models import Role, Team

ROLES = [
    (Role.VIEWER, "Viewer: reads and exports"),
    (Role.EDITOR, "Editor: also makes frames and studies"),
    (Role.OWNER, "Owner: also manages the team"),
]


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
