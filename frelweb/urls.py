from django.contrib import admin
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.urls import include, path

from frelweb import password_reset, views
from studies.api import api_urls
from studies.sending.pages import post_only

handler500 = views.server_error
logout = login_not_required(post_only(auth.LogoutView.as_view()))

urlpatterns = [
    path("healthz", views.health, name="health"),
    path("setup/<str:token>/", views.setup, name="setup"),
    path("accounts/login/", views.Login.as_view(), name="login"),
    path("accounts/logout/", logout, name="logout"),
    path("accounts/password/", views.PasswordChange.as_view(), name="password_change"),
    path("accounts/reset/", password_reset.AskForLink.as_view(), name="password_reset"),
    path("accounts/reset/<uidb64>/<token>/", password_reset.UseLink.as_view(), name="password_reset_confirm"),
    # The admin's own login form would be a way round the throttle.
    path("admin/login/", views.admin_login, name="admin-login"),
    path("admin/logout/", logout, name="admin-logout"),
    path("admin/", admin.site.urls),
    path("api/", api_urls()),
    path("", include("studies.urls")),
]
