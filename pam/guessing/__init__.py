"""Import paths of an earlier release. Their names live in `pam.algebra` and `pam.discovery`."""
