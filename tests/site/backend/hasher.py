from django.contrib.auth.hashers import PBKDF2PasswordHasher


class QuickHasher(PBKDF2PasswordHasher):
    """Quick, and yet a real server accepts its hashes."""

    iterations = 1

    def must_update(self, encoded):
        return False
