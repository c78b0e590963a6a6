"""The lightest design whose system β meets a target."""
