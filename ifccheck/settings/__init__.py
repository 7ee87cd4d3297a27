"""The user's settings, validated."""

from ifccheck.settings.loading import SettingsSource, load_settings
from ifccheck.settings.schema import Settings

__all__ = ["Settings", "SettingsSource", "load_settings"]
