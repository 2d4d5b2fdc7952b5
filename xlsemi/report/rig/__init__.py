"""What is handed over of a rig: its report, and files for other programs."""
