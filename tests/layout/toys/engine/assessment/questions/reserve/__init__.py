"""How far is the nominal frame from collapse?"""
