"""The buttons on the page of failed tasks."""

from django import forms


class FailedTaskForm(forms.Form):
    retry = forms.UUIDField(required=False)
    retry_all = forms.BooleanField(required=False)
    dismiss = forms.UUIDField(required=False)
