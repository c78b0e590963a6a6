"""The site's pages."""

from django.urls import URLPattern, path

from studies.views import (
    about,
    account,
    compare,
    controls,
    editor_edits,
    frame_setup,
    frames,
    invitations,
    lists,
    members,
    notes,
    run,
    sections,
    study,
    study_setup,
    teams,
    visit,
)

# Each of these is served twice: to the team, and under a study's read-only link.
_STUDY_PAGES = (
    ("", study.page, "study"),
    ("live/", study.live, "study-live"),
    ("results/", study.results, "study-results"),
    ("export.<slug:extension>", study.export, "study-export"),
)
_RUN_PAGES = (
    ("", run.page, "run"),
    ("live/", run.live, "run-live"),
    ("files/<str:name>", run.export, "run-export"),
)

urlpatterns: list[URLPattern] = [
    path("", lists.studies, name="home"),
    path("studies/new/", study_setup.new, name="study-new"),
    path("studies/estimate/", study_setup.estimate, name="study-estimate"),
    *(
        path(f"studies/<uuid:pk>/{tail}", visit.member_reads_study(view), name=name)
        for tail, view, name in _STUDY_PAGES
    ),
    path("studies/<uuid:pk>/extend/", study_setup.extend, name="study-extend"),
    path("studies/<uuid:pk>/control/", controls.control_study, name="study-control"),
    path("studies/<uuid:pk>/rename/", controls.rename, name="study-rename"),
    path("studies/<uuid:pk>/share/", controls.share, name="study-share"),
    path("studies/<uuid:pk>/delete/", controls.delete, name="study-delete"),
    path("studies/<uuid:pk>/notes/", notes.add_to_study, name="study-note"),
    path("runs/", lists.runs, name="runs"),
    path("runs/export.csv", lists.export_runs, name="runs-export"),
    *(path(f"runs/<uuid:pk>/{tail}", visit.member_reads_run(view), name=name) for tail, view, name in _RUN_PAGES),
    path("runs/<uuid:pk>/control/", controls.control_run, name="run-control"),
    path("runs/<uuid:pk>/notes/", notes.add_to_run, name="run-note"),
    path("notes/<uuid:pk>/delete/", notes.delete, name="note-delete"),
    path("compare/", compare.compare, name="compare"),
    *(
        path(f"shared/<slug:token>/{tail}", visit.visitor_reads_study(view), name=f"shared-{name}")
        for tail, view, name in _STUDY_PAGES
    ),
    *(
        path(f"shared/<slug:token>/runs/<uuid:pk>/{tail}", visit.visitor_reads_run(view), name=f"shared-{name}")
        for tail, view, name in _RUN_PAGES
    ),
    path("frames/", frames.gallery, name="frames"),
    path("frames/generate/", frame_setup.generator, name="frame-generate"),
    path("frames/editor/", frame_setup.new, name="frame-editor"),
    path("frames/editor/preview/", frame_setup.preview, name="frame-preview"),
    path("frames/editor/paste/", editor_edits.paste, name="frame-paste"),
    path("frames/editor/mend/", editor_edits.mend_tables, name="frame-mend"),
    path("frames/editor/convert/", editor_edits.convert, name="frame-convert"),
    path("frames/import/", frames.upload, name="frame-import"),
    path("frames/template.xlsx", frames.template, name="frame-template"),
    path("frames/<uuid:pk>/", frames.page, name="frame"),
    path("frames/<uuid:pk>/thumbnail.svg", frames.thumbnail, name="frame-thumbnail"),
    path("frames/<uuid:pk>/export.<slug:extension>", frames.export, name="frame-export"),
    path("frames/<uuid:pk>/copy/", frame_setup.copy, name="frame-copy"),
    path("frames/<uuid:pk>/edit/", frame_setup.edit, name="frame-edit"),
    path("frames/<uuid:pk>/delete/", frames.delete, name="frame-delete"),
    path("sections/", sections.page, name="sections"),
    path("sections/import/", sections.upload, name="section-import"),
    path("sections/<uuid:pk>/", sections.page, name="section-table"),
    path("sections/<uuid:pk>/export.csv", sections.export, name="section-export"),
    path("sections/<uuid:pk>/delete/", sections.delete, name="section-delete"),
    path("teams/", teams.index, name="teams"),
    path("teams/<uuid:pk>/", teams.page, name="team"),
    path("teams/<uuid:pk>/rename/", teams.rename, name="team-rename"),
    path("teams/<uuid:pk>/delete/", teams.delete, name="team-delete"),
    path("teams/<uuid:pk>/leave/", members.leave, name="team-leave"),
    path("teams/<uuid:pk>/revoke-link/", teams.revoke_link, name="team-revoke-link"),
    path("teams/<uuid:pk>/invite/", invitations.invite, name="team-invite"),
    path("members/<uuid:pk>/", members.change_member, name="member"),
    path("invitations/<uuid:pk>/withdraw/", invitations.withdraw, name="invitation-withdraw"),
    path("join/<slug:token>/", invitations.accept, name="invitation"),
    path("accounts/", account.page, name="account"),
    path("accounts/units/", account.units, name="units"),
    path("accounts/tokens/", account.tokens, name="tokens"),
    path("accounts/tokens/<uuid:pk>/revoke/", account.revoke_token, name="token-revoke"),
    path("status/", about.status, name="status"),
    path("help/", about.help_page, name="help"),
]
