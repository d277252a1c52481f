from pathlib import Path
from datetime import datetime

for photo in sorted(Path("photos").glob("*.jpg")):
    taken = datetime.fromtimestamp(photo.stat().st_mtime)
    photo.rename(photo.with_name(f"{taken:%Y-%m-%d}-{photo.name}"))
