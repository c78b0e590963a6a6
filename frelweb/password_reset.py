"""A forgotten password: asking for a link by mail, and using a link, whoever made it."""

import threading
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import views as auth
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.forms import PasswordResetForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse_lazy
from django.utils.decorators import method_decorator

from studies.accounts import people, throttle
from studies.views.support import full_url


class MailForm(PasswordResetForm):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["email"].label = "Email address"

    def send_mail(self, *args: Any, **kwargs: Any) -> None:
        """Waiting for the mail server would show who has an account. Django logs a failure."""
        threading.Thread(target=super().send_mail, args=args, kwargs=kwargs, name="mail", daemon=True).start()


@method_decorator(login_not_required, name="dispatch")
class AskForLink(auth.PasswordResetView):
    form_class = MailForm
    template_name = "registration/forgot.html"
    subject_template_name = "registration/reset_subject.txt"
    email_template_name = "registration/reset_mail.txt"
    success_url = reverse_lazy("password_reset")

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        if not settings.EMAIL_HOST:
            return render(request, self.template_name)
        return super().dispatch(request, *args, **kwargs)

    def form_valid(self, form: Any) -> HttpResponse:
        mailbox = form.cleaned_data["email"]
        if not throttle.admit_mail(mailbox, self.request.META.get("REMOTE_ADDR", "")):
            form.add_error(None, f"Too many requests. Use a link that has come, or wait {throttle.MINUTES} minutes.")
            response = self.render_to_response(self.get_context_data(form=form), status=429)
            response["Retry-After"] = 60 * throttle.MINUTES
            return response
        self.extra_email_context = {"site": full_url(self.request, "/").rstrip("/"), "hours": people.RESET_HOURS}
        messages.success(self.request, f"If an account has the address {mailbox}, a link is on its way there.")
        return super().form_valid(form)


class UseLink(auth.PasswordResetConfirmView):
    """The new password ends the account's other logins and its lock-out."""

    template_name = "registration/reset.html"
    extra_context = {"hours": people.RESET_HOURS}
    post_reset_login = True
    success_url = reverse_lazy("home")

    def get_user(self, uidb64: str) -> Any:
        user = super().get_user(uidb64)
        return user if user and user.is_active else None

    def form_valid(self, form: Any) -> HttpResponse:
        response = super().form_valid(form)
        messages.success(self.request, "Your password is changed, and your other logins have ended.")
        if form.user.tokens.exists():
            messages.info(self.request, "Your API tokens still work. Revoke any that someone else may have.")
        return response
