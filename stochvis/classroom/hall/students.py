"""Students, and the names that they are given."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import count
from random import Random

# Short, so that many fit on the projector, and none that is used as an insult.
_ANIMALS = """
Adder Addax Akita Alpaca Anole Ant Auk Avocet Badger Bass Bat Beagle Bear Beaver Bee Beetle Bilby Bison Bobcat Bongo
Bream Bunny Camel Carp Cat Chough Cicada Civet Clam Coati Cobra Cod Collie Colt Condor Conch Coral Corgi Coyote Crab
Crane Crow Curlew Cygnet Dace Deer Dingo Dipper Dove Drake Duck Dugong Dunlin Eagle Eel Egret Eider Eland Elk Emu
Ermine Falcon Fawn Fennec Ferret Finch Foal Fossa Fox Frog Fulmar Gannet Gaur Gecko Genet Gerbil Goby Godwit Goose
Gopher Grebe Grouse Gull Guppy Hake Hare Hawk Heron Hoopoe Hornet Horse Husky Hyrax Ibex Ibis Iguana Impala Jaguar Jay
Kakapo Kea Kite Kitten Kiwi Koala Koi Krill Kudu Lamb Lark Lemur Limpet Linnet Lion Lizard Llama Loris Lynx Macaw
Magpie Mamba Manta Mantis Margay Marlin Marmot Marten Merlin Mink Minnow Mole Moose Moray Moth Mouse Mussel Myna Newt
Numbat Ocelot Okapi Orca Oriole Oryx Osprey Otter Owl Oyster Panda Parrot Perch Petrel Pigeon Pika Pike Pipit Plaice
Plover Pony Possum Prawn Puffin Puma Python Quail Quokka Quoll Rabbit Ram Raven Ray Rhea Robin Rook Sable Saiga Salmon
Seal Serval Shark Siskin Skate Skink Skua Snipe Sole Squid Stag Stoat Stork Swan Swift Tahr Takin Tapir Teal Tern
Tetra Tiger Toucan Trout Tuna Turtle Vicuna Viper Vole Wasp Wigeon Wolf Wombat Wrasse Wren Yak Zebra Zebu
"""
ANIMALS = tuple(_ANIMALS.split())


@dataclass
class Student:
    """Everywhere else a student is their ``number``, which is their place in the order of joining."""

    number: int
    name: str
    simulated: bool
    removed: bool = False


def unused_name(taken: Collection[str], rng: Random) -> str:
    """Once every animal is taken, they come again with a number."""
    rounds = ([f"{animal} {copy}" if copy > 1 else animal for animal in ANIMALS] for copy in count(1))
    return rng.choice(next(left for names in rounds if (left := [name for name in names if name not in taken])))
