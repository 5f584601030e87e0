"""The parts that several figures draw alike."""
